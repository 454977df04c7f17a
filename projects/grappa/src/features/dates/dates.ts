import { HttpErrorResponse } from '@angular/common/http';
import { catchError } from 'rxjs';
import { Feature } from '../../contract/feature';
import { Stage } from '../../contract/stage';
import { withError } from '../../response/error-body';
import { mapBody } from '../../response/map-body';
import { defineFeature } from '../define/define-feature';
import { DateShape, mapDates } from './date-shape';
import { readDate, writeDate } from './date-text';

/**
 * Where the dates are.
 *
 * @example
 * const options: DatesOptions = { result: { createdAt: 'date-time' } };
 */
export interface DatesOptions {
  /** In the first argument. Only a `'date'` needs naming, as a moment is sent in ISO 8601 anyway. */
  input?: DateShape;
  /** In the body of a success, or in each item of a stream. */
  result?: DateShape;
  /** In the body of a failure. */
  error?: DateShape;
}

/**
 * Turns the dates in plain data into `Date`s, and sends a `Date` as a calendar day where one is asked for.
 *
 * @remarks
 * | Shape | Meaning |
 * | --- | --- |
 * | `'date-time'` | A moment |
 * | `'date'` | A calendar day. It is read as local midnight, and sent as the local day |
 * | A record | A shape for each property. `'*'` stands for all others, and `null` for no date. A list has its items' shape |
 * | A list of shapes | All of them apply. Where one says `'date'` and one `'date-time'`, the time is kept |
 * | A function of the value | Gives its shape, for cycles and unions |
 *
 * `Dates` reads ISO 8601, also as PostgreSQL (`2030-05-17 10:00:00+00`) and Java (`…+02:00[Europe/Paris]`) write it.
 * A `'date'` that arrives as `2030-05-17T00:00:00Z` is the 17th in every time zone. Other text stays text, and so
 * does a day that does not exist, such as `2030-02-30`.
 *
 * @example
 * @GET('/users/{0}') @Dates({ result: { born: 'date', posts: { sent: 'date-time' } } })
 * find!: (id: number) => Observable<User>;
 */
export function Dates({ input, result, error }: DatesOptions): Feature {
  const readError = catchError((failure: unknown) => {
    const hasBody = error && failure instanceof HttpErrorResponse && failure.status >= 300;
    throw hasBody ? withError(failure, mapDates(failure.error, error, readDate)) : failure;
  });
  return defineFeature({
    kind: Dates,
    setup: () => ({
      stage: Stage.Dates,
      call: (call, next) => {
        const args = call.args.map((arg, index) => (index ? arg : mapDates(arg, input, writeDate)));
        const readResult = mapBody(call, ({ body }) => mapDates(body, result, readDate));
        return next(input ? { ...call, args } : call).pipe(readResult, readError);
      },
    }),
  });
}
