import { isPromise, settle } from 'ngx-grappa/internal';
import { defaultIfEmpty, from, isObservable, Observable, switchMap, take } from 'rxjs';

/** What the app's functions may give. */
export type Eventually<T> = T | PromiseLike<T> | Observable<T>;

/** A value, or an Observable that emits it once. Most calls wait for nothing, and so need no operator. */
export type Soon<T> = T | Observable<T>;

/** The first value of what the app has given. */
export function soon<T>(value: Eventually<T>): Soon<T | undefined> {
  return isObservable(value) || isPromise(value) ? from(value).pipe(take(1), defaultIfEmpty(undefined)) : value;
}

/** The same, always as an Observable. */
export function eventually<T>(value: Eventually<T>): Observable<T | undefined> {
  return settle(soon(value));
}

/** Goes on with a value: at once if it is there, and then it also throws at once. */
export function after<T, Next>(value: Soon<T>, proceed: (value: T) => Observable<Next>): Observable<Next>;
export function after<T, Next>(value: Soon<T>, proceed: (value: T) => Soon<Next>): Soon<Next>;
export function after<T, Next>(value: Soon<T>, proceed: (value: T) => Soon<Next>): Soon<Next> {
  return isObservable(value) ? value.pipe(switchMap((given) => settle(proceed(given)))) : proceed(value);
}
