import { DOCUMENT, PLATFORM_ID } from '@angular/core';
import { GrappaError } from 'ngx-grappa';
import { MAX_DELAY, quietTimer } from 'ngx-grappa/internal';
import { Subscription } from 'rxjs';
import { QueryObserver } from './query-observer';

/**
 * When to reload in the background. It rests while the page is hidden or offline.
 *
 * @remarks
 * A refresh asks the server, and never overlaps another load. The value stays while it loads, and a failure leaves
 * the value and shows only in `reloadError()`, unless it is a 401, 403, 404 or 410. It pauses while the page is
 * hidden or offline, and then reloads once. It never keeps the app unstable, and does nothing in a server render.
 *
 * @example
 * const options: RefreshOptions = { onVisible: true, every: 30_000 };
 */
export interface RefreshOptions {
  /** When the page is shown again. */
  onVisible?: boolean;
  /** When the network is back. */
  onOnline?: boolean;
  /** Milliseconds from one answer to the next request. */
  every?: number;
  /** `onVisible` and `onOnline` leave data alone that is younger than this many milliseconds. @default 5000 */
  minAge?: number;
}

export function checkRefresh(name: string, { every = 1, minAge = 0 }: RefreshOptions = {}): void {
  if (every >= 1 && every <= MAX_DELAY && minAge >= 0) return;
  throw new GrappaError('declaration', `${name}: refresh needs "every" from 1 to ${MAX_DELAY}, and "minAge" from 0.`);
}

export function refreshInBackground<Data, Value>(observer: QueryObserver<Data, Value>, options: RefreshOptions): void {
  const { injector, queries } = observer;
  if (injector.get(PLATFORM_ID) !== 'browser') return;
  const { onVisible, onOnline, every, minAge = 5000 } = options;
  const page = injector.get(DOCUMENT);
  const view = page.defaultView!;
  let succeededAt = -Infinity;
  /** Something has asked for a refresh while it was resting. */
  let isDue = false;
  let timer = Subscription.EMPTY;

  const refreshIfDue = (): void => {
    if (!isDue || page.visibilityState === 'hidden' || view.navigator.onLine === false) return;
    const query = observer.startedQuery();
    if (query && !query.isLoading) query.request({ asksServer: true, isBackground: true, isOptional: true });
    wait();
  };
  const wait = (): void => {
    isDue = false;
    timer.unsubscribe();
    const ring = (): void => {
      isDue = true;
      refreshIfDue();
    };
    if (every) timer = quietTimer(queries.zone, every, ring);
  };
  const wake = (isWanted: boolean | undefined): void => {
    // The age is negative after the clock was set back.
    isDue ||= !!isWanted && Math.abs(Date.now() - succeededAt) >= minAge;
    refreshIfDue();
  };
  const whenShown = (): void => wake(onVisible && page.visibilityState !== 'hidden');
  const whenOnline = (): void => wake(onOnline);

  observer.listener = (isSuccess) => {
    succeededAt = isSuccess ? Date.now() : -Infinity;
    wait();
  };
  page.addEventListener('visibilitychange', whenShown);
  view.addEventListener('online', whenOnline);
  observer.onDestroy(() => {
    timer.unsubscribe();
    page.removeEventListener('visibilitychange', whenShown);
    view.removeEventListener('online', whenOnline);
  });
}
