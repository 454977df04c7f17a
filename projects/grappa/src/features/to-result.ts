import { HttpErrorResponse } from '@angular/common/http';
import { catchError, map, Observable, of, OperatorFunction } from 'rxjs';

/** A server's refusal, with the body that it is said to have. */
interface Refusal<Body> extends HttpErrorResponse {
  readonly error: Body;
}

/** Any other failure, such as a timeout. It has no body. */
interface OtherFailure extends Error {
  readonly error?: undefined;
  readonly status?: undefined;
}

/**
 * A value or an error, as data. `Body` is the type of the error's body.
 *
 * @example
 * const show = (result: RestResult<User>) => (result.ok ? result.value.name : 'Unknown');
 */
export type RestResult<T, Body = unknown> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly error: unknown extends Body ? unknown : Refusal<Body> | OtherFailure };

/**
 * An operator that turns a failure into a value, so that an outer stream such as a `switchMap` survives it. One type
 * argument names the error's body, unless the values fit it. Two name the value and the error's body.
 *
 * @remarks
 * The type argument names the error's body. If the values fit that type too, write `toResult<Value, Body>()`. The
 * type is not checked at run time, which is the job of `ReturnsError`.
 *
 * @example
 * ids.pipe(switchMap((id) => api.find(id).pipe(toResult<{ code: string }>())));
 */
export function toResult(): <T>(source: Observable<T>) => Observable<RestResult<T>>;
export function toResult<Named>(): <T>(
  source: Observable<T>,
) => Observable<[T] extends [Named] ? RestResult<Named> : RestResult<T, Named>>;
export function toResult<T, Body>(): OperatorFunction<T, RestResult<T, Body>>;
export function toResult(): OperatorFunction<unknown, RestResult<unknown>> {
  return (source) =>
    source.pipe(
      map((value): RestResult<unknown> => ({ ok: true, value })),
      catchError((error: unknown) => of<RestResult<unknown>>({ ok: false, error })),
    );
}
