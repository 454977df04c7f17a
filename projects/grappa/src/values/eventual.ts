import { from, isObservable, Observable, of } from 'rxjs';

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Awaits a Promise or follows an Observable, and gives any other value at once. */
export function settle(value: unknown): Observable<unknown> {
  return isObservable(value) || isPromise(value) ? from(value) : of(value);
}
