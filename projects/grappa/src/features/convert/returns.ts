import { HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { CONVERTS_BODY, labelled, settle } from 'ngx-grappa/internal';
import { catchError, defer, map, Observable, of } from 'rxjs';
import { Feature } from '../../contract/feature';
import { Stage } from '../../contract/stage';
import { parseJsonText, withError } from '../../response/error-body';
import { mapBody } from '../../response/map-body';
import { defineFeature } from '../define/define-feature';
import { compileConverter, Convert } from './convert';
import { Converter } from './model-fields';

/**
 * Validates or converts the body of each response. A body that does not fit is a `'validation'` error, whose `cause`
 * holds a schema's issues. An empty body stays `null`, except that a schema decides for itself.
 *
 * @remarks
 * A class's static `fromJson` is used if it has one. An empty body stays `null`, unless a schema refuses that.
 *
 * @example
 * @GET('/users/{0}') @Returns(UserSchema) find!: (id: number) => Observable<User>;
 * @GET('/users') @Returns([User]) list!: () => Observable<User[]>;
 */
export function Returns(converter: Converter): Feature {
  return defineFeature({
    kind: Returns,
    // The cache asks for this name, so that it does not bundle the feature.
    ɵalias: CONVERTS_BODY,
    setup: ({ label }) => {
      const convert = compileConverter(converter);
      const convertBody = ({ body }: HttpResponse<unknown>): unknown =>
        attempt(convert, body).pipe(
          catchError((error: unknown) => {
            throw labelled(label, 'validation', error);
          }),
        );
      return { stage: Stage.Returns, call: (call, next) => next(call).pipe(mapBody(call, convertBody)) };
    },
  });
}

/**
 * Converts `error.error` of an HTTP failure. A body that does not fit, such as a proxy's error page, stays as it came,
 * so the failure itself is never hidden.
 *
 * @example
 * @POST('/users') @ReturnsError(Problem) create!: (user: User) => Observable<User>;
 */
export function ReturnsError(converter: Converter): Feature {
  return defineFeature({
    kind: ReturnsError,
    setup: ({ options }) => {
      const convert = compileConverter(converter);
      const convertError = catchError((failure: unknown) => {
        // Status 0 has no body, and a 2xx failure has one that could not be parsed.
        if (!(failure instanceof HttpErrorResponse) || failure.status < 300) throw failure;
        const asItCame = attempt(convert, failure.error);
        // A converter that refuses the parsed body may have been written for the text.
        const converted =
          options.responseType === 'text' && isJsonText(failure)
            ? defer(() => attempt(convert, parseJsonText(failure.error))).pipe(catchError(() => asItCame))
            : asItCame;
        return converted.pipe(
          map((body) => withError(failure, body)),
          catchError(() => of(failure)),
          map((error) => {
            throw error;
          }),
        );
      });
      return { stage: Stage.Returns, call: (call, next) => convertError(next(call)) };
    },
  });
}

function attempt(convert: Convert, body: unknown): Observable<unknown> {
  return defer(() => settle(convert(body)));
}

function isJsonText({ error, headers }: HttpErrorResponse): boolean {
  return typeof error === 'string' && (/json/i.test(headers.get('Content-Type') ?? '') || /^\s*[[{]/.test(error));
}
