import { catchError, map, of, OperatorFunction } from 'rxjs';

/**
 * A value or an error, as data.
 *
 * @example
 * const show = (result: RestResult<User>) => (result.ok ? result.value.name : 'Unknown');
 */
export type RestResult<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: unknown };

/**
 * An operator that turns a failure into a value, so that an outer stream such as a `switchMap` survives it.
 *
 * @example
 * ids.pipe(switchMap((id) => api.find(id).pipe(toResult())));
 */
export function toResult<T>(): OperatorFunction<T, RestResult<T>> {
  return (source) =>
    source.pipe(
      map((value): RestResult<T> => ({ ok: true, value })),
      catchError((error: unknown) => of<RestResult<T>>({ ok: false, error })),
    );
}
