import { GrappaError } from 'ngx-grappa';
import { defer, isObservable, lastValueFrom } from 'rxjs';
import { AsyncFunction, shorthand } from '../options';
import { backoff, RetryOptions } from './backoff';

/**
 * The rules of `Retry` around any function that returns a Promise or an Observable. Each retry calls it again. An error
 * without a `status` is retried too, unless it is an abort or a `GrappaError` other than a timeout.
 *
 * @example
 * const loadChart = retrying(() => import('./chart'), 2);
 */
export function retrying<Fn extends AsyncFunction>(
  fn: Fn,
  countOrOptions: number | Omit<RetryOptions, 'methods' | 'idempotencyKey'> = {},
): Fn {
  const withBackoff = backoff(
    shorthand(countOrOptions, 'count'),
    undefined,
    (error) => !(error instanceof GrappaError) && (error as Error | null)?.name !== 'AbortError',
  );
  return function (this: unknown, ...args: never[]): unknown {
    const first = fn.apply(this, args);
    let unused: typeof first | undefined = first;
    const attempts = defer(() => {
      const attempt = unused ?? fn.apply(this, args);
      unused = undefined;
      return attempt;
    }).pipe(withBackoff());
    return isObservable(first) ? attempts : lastValueFrom(attempts);
  } as Fn;
}
