import { failureOf, FeatureSite, ɵtoHttpError } from 'ngx-grappa';
import { check, MAX_DELAY, retryAfterOf, settle } from 'ngx-grappa/internal';
import {
  defaultIfEmpty,
  identity,
  MonoTypeOperatorFunction,
  NEVER,
  Observable,
  retry,
  switchMap,
  take,
  takeUntil,
  throwIfEmpty,
  timer,
} from 'rxjs';
import { isTimeout } from '../deadline';
import { checkCount, checkStatuses, checkTime, Loose } from '../options';

declare const ngDevMode: boolean;

type Verdict = boolean | undefined;

/**
 * When and how often to try again.
 *
 * @example
 * const options: RetryOptions = { count: 5, statuses: [502, 503] };
 */
export interface RetryOptions {
  /** Retries after the first attempt. @default 3 */
  count?: number;
  /** Milliseconds before the first retry. @default 100 */
  delay?: number;
  /** The longest backoff. @default 2000, or `delay` if that is longer */
  maxDelay?: number;
  /** How much each wait grows. @default 2 */
  factor?: number;
  /** Shortens each backoff by up to half at random, so that clients do not return together. @default true */
  jitter?: boolean;
  /** Retried besides network errors and attempt timeouts. @default [408, 429, 500, 502, 503, 504] */
  statuses?: readonly number[];
  /** The methods to retry. @default the idempotent ones, or any when `Retry` is on that very member or call */
  methods?: readonly string[];
  /** Decides in place of `statuses`, unless it returns `undefined`. `retry` counts from 1. It may answer later. */
  when?: (error: Loose, retry: number) => Verdict | PromiseLike<Verdict> | Observable<Verdict>;
  /** Gives the wait in place of backoff and `Retry-After`, unless it returns `undefined`. */
  delayFor?: (retry: number, error: Loose) => number | undefined;
  /** When `Retry-After` asks for longer than this, the call fails instead. @default 60000 */
  maxRetryAfter?: number;
  /** Sends one key with all attempts of a write: a random `Idempotency-Key`, under another name, or from a function. */
  idempotencyKey?: boolean | string | (() => string);
}

/** Gives the operator. Once `stop` has emitted, the call fails with its last error. */
export type Backoff<T> = (stop?: Observable<unknown>) => MonoTypeOperatorFunction<T>;

/**
 * @param track may end a wait early. The call then fails with its last error.
 * @param others says whether to retry an error that is neither about HTTP nor a timeout.
 */
export function backoff<T>(
  options: RetryOptions,
  track: FeatureSite['track'] = identity,
  others?: (error: unknown) => boolean,
): Backoff<T> {
  const {
    count = 3,
    delay = 100,
    maxDelay = Math.max(2000, delay),
    factor = 2,
    jitter = true,
    statuses = [408, 429, 500, 502, 503, 504],
    when,
    delayFor,
    maxRetryAfter = 60_000,
  } = options;
  if (ngDevMode) {
    checkCount("Retry's count", count);
    checkTime("Retry's delay", delay);
    checkTime("Retry's maxDelay", maxDelay, 0, Infinity);
    checkTime("Retry's maxRetryAfter", maxRetryAfter, 0, Infinity);
    check(factor >= 1 && factor < Infinity, "Retry's factor", factor, 'a number, from 1');
    checkStatuses("Retry's statuses", statuses);
  }

  const isPassing = (error: unknown): boolean => {
    const status = failureOf(error)?.status;
    return status === undefined ? isTimeout(error) || !!others?.(error) : status === 0 || statuses.includes(status);
  };
  const grownDelay = (attempt: number): number => {
    // Zero times a factor that has grown to Infinity would be NaN.
    if (!delay) return 0;
    const grown = Math.min(delay * factor ** (attempt - 1), maxDelay);
    return jitter ? grown * (1 - Math.random() / 2) : grown;
  };
  const wait = (error: unknown, attempt: number): Observable<unknown> => {
    const own = delayFor?.(attempt, error);
    if (ngDevMode && own !== undefined) checkTime("What Retry's delayFor gave", own);
    const asked = own === undefined ? retryAfterOf(ɵtoHttpError(error)?.headers) : undefined;
    if (asked !== undefined && asked > maxRetryAfter) throw error;
    return timer(Math.min(own ?? asked ?? grownDelay(attempt), MAX_DELAY));
  };
  return (stop = NEVER) =>
    retry({
      count,
      delay: (error: unknown, attempt) =>
        settle(when?.(error, attempt)).pipe(
          take(1),
          defaultIfEmpty(undefined),
          switchMap((verdict) => {
            if (!(verdict ?? isPassing(error))) throw error;
            return wait(error, attempt);
          }),
          track,
          takeUntil(stop),
          throwIfEmpty(() => error),
        ),
    });
}
