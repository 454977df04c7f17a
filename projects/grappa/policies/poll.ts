import { HttpResponse } from '@angular/common/http';
import { ɵtoHttpError } from 'ngx-grappa';
import { callAs, check, currentCaller, pastAllCaches } from 'ngx-grappa/internal';
import { catchError, EMPTY, MonoTypeOperatorFunction, Observable, of, repeat, takeWhile } from 'rxjs';
import { deadline } from './deadline';
import { checkStatuses, checkTime } from './options';

declare const ngDevMode: boolean;

/**
 * When to ask again, and when to stop.
 *
 * @example
 * const options: PollOptions<Job> = { interval: 2000, until: (job) => job.isDone };
 */
export interface PollOptions<T> {
  /** A test of each value, or the statuses to wait for. Waiting for a 2xx status needs `observe: 'response'`. */
  until: number | readonly number[] | ((value: T) => boolean);
  /** Milliseconds from one answer to the next request. @default 1000 */
  interval?: number;
  /** Milliseconds until it fails with a `'timeout'` error. @default no limit */
  timeout?: number;
}

/**
 * An operator that repeats a call, never overlapping. It emits each result, and completes after the one that `until`
 * accepts. While it waits for a status, a 404 means "not yet", and an awaited failure status arrives as a response.
 *
 * @remarks
 * `until` may also be a status or a list of them. A 404 then means "not yet". To wait for a 2xx status, the endpoint
 * needs `observe: 'response'`.
 *
 * @example
 * api.job(id).pipe(poll({ until: (job) => job.done, timeout: 60_000 }));
 */
export function poll<T>({ until, interval = 1000, timeout = Infinity }: PollOptions<T>): MonoTypeOperatorFunction<T> {
  const statuses = typeof until === 'function' ? undefined : [until].flat();
  if (ngDevMode) {
    if (statuses) checkStatuses("poll's until", statuses);
    checkTime("poll's interval", interval);
    if (timeout !== Infinity) checkTime("poll's timeout", timeout, 1);
  }

  const isLast = (value: T): boolean => {
    if (typeof until === 'function') return until(value);
    if (value instanceof HttpResponse) return statuses!.includes(value.status);
    check(
      statuses!.every((status) => status > 299),
      "poll's until",
      'a status, but the call emits only bodies',
      "the endpoint observe: 'response'",
    );
    return false;
  };
  return (source) =>
    source.pipe(
      askServer,
      catchError((error: unknown) => {
        const failure = statuses && ɵtoHttpError(error);
        if (!failure) throw error;
        if (statuses.includes(failure.status)) {
          return of(new HttpResponse({ ...failure, url: failure.url!, body: failure.error }) as T);
        }
        if (failure.status === 404) return EMPTY;
        throw error;
      }),
      repeat({ delay: interval }),
      takeWhile((value) => !isLast(value), true),
      deadline(timeout, `poll: what it waits for did not come within ${timeout} ms.`),
    );
}

/** Each subscription gets the server's answer. Inside a resource's function, the resource still hears of the call. */
function askServer<T>(source: Observable<T>): Observable<T> {
  return new Observable((subscriber) =>
    callAs({ ...currentCaller(), asksServer: true, aroundAttempt: pastAllCaches }, () => source.subscribe(subscriber)),
  );
}
