import { defaultIfEmpty, from, isObservable, Observable, of, take } from 'rxjs';

export type Eventually<T> = T | PromiseLike<T> | Observable<T>;

/** The first value, at once if it is there. */
export function eventually<T>(value: Eventually<T>): Observable<T | undefined> {
  const later = isObservable(value) || typeof (value as PromiseLike<T> | undefined)?.then === 'function';
  return later ? from(value as PromiseLike<T>).pipe(take(1), defaultIfEmpty(undefined)) : of(value as T);
}
