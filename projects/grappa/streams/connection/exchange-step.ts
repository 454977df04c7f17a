import { HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { FeatureStep, RestCall, Stage, ɵcallOf, ɵSTREAM, ɵunencodedOf, ɵUSER_LEFT } from 'ngx-grappa';
import { catchError, map } from 'rxjs';
import { CHUNK_LISTENER, Connection } from './connection';
import { readErrorText } from './error-text';
import { wholeBody } from './whole-body';

/** The innermost step. It ties each attempt to its connection, and takes the body out of the response. */
export function exchangeStep(connections: WeakMap<RestCall, Connection>, accept: string): FeatureStep {
  return {
    stage: Stage.AttemptTimeout + 2,
    http: (request, next) => {
      const connection = connections.get(ɵcallOf(request)!);
      if (!connection) return next(request);
      const { context } = request;
      connection.body = undefined;
      connection.parseJson = ɵunencodedOf(request)?.parseJson ?? JSON.parse;
      connection.userLeft = context.get(ɵUSER_LEFT);
      connection.onChunk = context.get(CHUNK_LISTENER);
      context.set(ɵSTREAM, connection);

      let headers = request.headers.has('Accept') ? request.headers : request.headers.set('Accept', accept);
      for (const [name, value] of Object.entries(connection.headers)) {
        headers = value ? headers.set(name, value) : headers.delete(name);
      }
      // A backend that reads the whole body is not to parse it.
      const responseType = request.responseType === 'json' ? 'text' : request.responseType;
      return next(request.clone({ headers, responseType })).pipe(
        catchError((failure: unknown) => {
          if (!(failure instanceof HttpErrorResponse) || typeof failure.error !== 'string') throw failure;
          const error = readErrorText(failure.error, connection);
          throw new HttpErrorResponse({ ...failure, url: failure.url ?? undefined, error });
        }),
        map((event) => {
          if (!(event instanceof HttpResponse)) return event;
          connection.body ??= wholeBody(event.body);
          return event.clone({ body: null });
        }),
      );
    },
  };
}
