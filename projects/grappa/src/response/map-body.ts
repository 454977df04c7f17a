import { HttpEvent, HttpResponse } from '@angular/common/http';
import { concatMap, from, isObservable, map, Observable, of, OperatorFunction } from 'rxjs';

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Awaits a Promise or follows an Observable, and gives any other value at once. */
export function settle(value: unknown): Observable<unknown> {
  return isObservable(value) || isPromise(value) ? from(value) : of(value);
}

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
