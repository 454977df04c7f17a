import { HttpEvent, HttpResponse } from '@angular/common/http';
import { catchError, concatAll, defer, map, Observable, of, OperatorFunction, throwError } from 'rxjs';
import { settle } from '../values/eventual';

/** Replaces the body of each response, and lets every other event pass. */
export function mapBody(
  convert: (response: HttpResponse<unknown>) => unknown,
): OperatorFunction<HttpEvent<unknown>, HttpEvent<unknown>> {
  const converted = (event: HttpEvent<unknown>): Observable<HttpEvent<unknown>> =>
    event instanceof HttpResponse
      ? // `clone` reads an undefined body as "keep the old one".
        defer(() => settle(convert(event))).pipe(map((body) => event.clone({ body: body ?? null })))
      : of(event);
  return (source) =>
    source.pipe(
      map(converted),
      // The failure of a stream waits for the items before it, which may take their time to convert.
      catchError((error: unknown) => of(throwError(() => error))),
      concatAll(),
    );
}
