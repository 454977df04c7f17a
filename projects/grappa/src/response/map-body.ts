import { HttpEvent, HttpResponse } from '@angular/common/http';
import { concatMap, map, of, OperatorFunction } from 'rxjs';
import { settle } from '../values/eventual';

/** Replaces the body of the final response, and lets every other event pass. */
export function mapBody(
  convert: (response: HttpResponse<unknown>) => unknown,
): OperatorFunction<HttpEvent<unknown>, HttpEvent<unknown>> {
  return concatMap((event) =>
    event instanceof HttpResponse
      ? // `clone` reads an undefined body as "keep the old one".
        settle(convert(event)).pipe(map((body) => event.clone({ body: body ?? null })))
      : of(event),
  );
}
