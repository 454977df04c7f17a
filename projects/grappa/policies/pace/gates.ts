import { idOf, keyOf } from 'ngx-grappa/internal';
import { defer, EMPTY, finalize, noop, Observable, Subject, switchMap, takeUntil, tap, timer } from 'rxjs';
import { checkTime, Loose } from '../options';

declare const ngDevMode: boolean;

export interface Keyed {
  /** Calls with different keys do not affect each other. It gets the call's arguments. @default a write's URL */
  key?: (...args: Loose[]) => unknown;
}

/**
 * How often calls may go.
 *
 * @example
 * const options: ThrottleOptions = { delay: 1000 };
 */
export interface ThrottleOptions extends Keyed {
  /** In milliseconds. @default 100 */
  delay?: number;
}

/**
 * How long calls must pause.
 *
 * @example
 * const options: DebounceOptions = { delay: 300, key: (id) => id };
 */
export interface DebounceOptions extends ThrottleOptions {
  /** Sends the first call of a burst at once, in place of the last after the pause. @default false */
  immediate?: boolean;
}

/** What is known of the earlier calls, by key. It holds nothing once they are over. */
export class Lanes {
  readonly running = new Map<unknown, Subject<void>>();
  /** When each key was last used, oldest first. */
  readonly times = new Map<unknown, number>();
  /** The writes that have not come to the gate yet, oldest first. */
  readonly approaching = new Set<{ readonly overtakenIn: Set<unknown> }>();
}

/** What only a declared call has. */
interface Declared {
  /** May end a wait. */
  readonly track: (wait: Observable<unknown>) => Observable<unknown>;
  /** Runs before a call that has started is aborted. */
  readonly onAbort?: () => void;
  /** A call of a resource displaces only those of the same one, as any other resource would be left without a value. */
  readonly owner?: object;
}

/** Lets a call through, now or later, or drops it, so that it completes without a value. */
export type Gate = <T>(lanes: Lanes, key: unknown, call: Observable<T>, declared?: Declared) => Observable<T>;

export function laneOf({ key }: Keyed, args: readonly unknown[]): unknown {
  return keyOf(key?.(...args));
}

export const latestGate: Gate = ({ running }, lane, call, declared) =>
  defer(() => {
    const key = `${lane} ${idOf(declared?.owner)}`;
    const replaced = new Subject<void>();
    const earlier = running.get(key);
    running.set(key, replaced);
    earlier?.next();
    // The earlier caller may have answered its end with yet another call.
    if (running.get(key) !== replaced) return EMPTY;
    return call.pipe(
      takeUntil(replaced.pipe(tap(declared?.onAbort))),
      finalize(() => {
        if (running.get(key) === replaced) running.delete(key);
      }),
    );
  });

export function debounceGate({ delay = 100, immediate }: DebounceOptions): Gate {
  if (ngDevMode) checkTime("Debounce's delay", delay);
  return immediate
    ? leadingGate(delay, true)
    : (lanes, key, call, declared) =>
        latestGate(
          lanes,
          key,
          declared?.track(timer(delay)) ?? timer(delay),
          declared && { ...declared, onAbort: noop },
        ).pipe(switchMap(() => call));
}

export function throttleGate({ delay = 100 }: ThrottleOptions): Gate {
  if (ngDevMode) checkTime("Throttle's delay", delay);
  return leadingGate(delay, false);
}

function leadingGate(delay: number, droppedCallsCount: boolean): Gate {
  return ({ times }, key, call) =>
    defer(() => {
      const now = Date.now();
      for (const [other, time] of times) {
        if (time <= now && now < time + delay) break;
        times.delete(other);
      }
      const busy = times.has(key);
      if (!busy || droppedCallsCount) {
        times.delete(key);
        times.set(key, now);
      }
      return busy ? EMPTY : call;
    });
}
