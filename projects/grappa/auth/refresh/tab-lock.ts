import { NgZone } from '@angular/core';
import { Observable, race, take, timer } from 'rxjs';

/** A tab sees another's write to `localStorage` a little later than it sees the lock go free. */
const HOLD_MS = 5000;

/**
 * Emits once this tab alone holds the lock, and holds it until unsubscribed, or a little longer if `spent()` says that
 * the refresh token was used. Without Web Locks it emits at once.
 */
export function tabLock(
  name: string,
  zone: NgZone,
  spent: () => boolean,
  ended: Observable<unknown>,
): Observable<void> {
  return new Observable((subscriber) => {
    if (!navigator.locks) return subscriber.next();
    const waiting = new AbortController();
    const go = (): void => zone.run(() => subscriber.next());
    let release: (() => void) | undefined;
    const hold = (resolve: () => void): void => {
      if (subscriber.closed) return resolve();
      release = resolve;
      go();
    };
    // Locks can be forbidden, as in a sandboxed frame.
    navigator.locks.request(name, { signal: waiting.signal }, () => new Promise<void>(hold)).catch(go);

    return () => {
      if (!release) waiting.abort();
      else if (!spent()) release();
      else zone.runOutsideAngular(() => race(ended, timer(HOLD_MS)).pipe(take(1)).subscribe(release));
    };
  });
}
