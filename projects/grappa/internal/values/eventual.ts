import { from, isObservable, Observable, of, Subject } from 'rxjs';

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Awaits a Promise or follows an Observable, and gives any other value at once. */
export function settle<T>(value: T | PromiseLike<T> | Observable<T>): Observable<T> {
  return isObservable(value) || isPromise(value) ? from(value as PromiseLike<T> | Observable<T>) : of(value);
}

/** An after-filter may return something that the caller's subscription does not start, such as a Promise or a Subject. */
export function isCold(result: unknown): boolean {
  if (!(result instanceof Observable) || 'connect' in result) return false;
  // The result of a Subject's `pipe` is a Subject too, but one that has a source.
  return !(result instanceof Subject) || !!result.source;
}
