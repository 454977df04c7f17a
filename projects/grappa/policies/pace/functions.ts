import { GrappaError } from 'ngx-grappa';
import {
  defer,
  finalize,
  lastValueFrom,
  map,
  Observable,
  ObservableInput,
  of,
  ReplaySubject,
  switchMap,
  throwIfEmpty,
} from 'rxjs';
import { AsyncFunction, shorthand } from '../options';
import { debounceGate, DebounceOptions, Gate, laneOf, Lanes, throttleGate, ThrottleOptions } from './gates';

/**
 * The rules of `Debounce` around any function that returns a Promise or an Observable.
 *
 * @example
 * const save = debounced((draft: Draft) => store.put(draft), 500);
 */
export function debounced<Fn extends AsyncFunction>(fn: Fn, msOrOptions: number | DebounceOptions = {}): Fn {
  const options = shorthand(msOrOptions, 'delay');
  return gated(fn, debounceGate(options), options);
}

/**
 * The rules of `Throttle` around any function that returns a Promise or an Observable.
 *
 * @example
 * const ping = throttled(() => fetch('/ping'), 5000);
 */
export function throttled<Fn extends AsyncFunction>(fn: Fn, msOrOptions: number | ThrottleOptions = {}): Fn {
  const options = shorthand(msOrOptions, 'delay');
  return gated(fn, throttleGate(options), options);
}

function gated<Fn extends AsyncFunction>(fn: Fn, gate: Gate, options: ThrottleOptions): Fn {
  const lanes = new Lanes();
  return function (this: unknown, ...args: never[]): unknown {
    // The wait starts with the call, as nobody has to subscribe to a Promise.
    const returned = new ReplaySubject<ObservableInput<unknown>>(1);
    const waiting = gate(lanes, laneOf(options, args), of(null))
      .pipe(map(() => fn.apply(this, args)))
      .subscribe(returned);
    let subscribers = 0;
    return alsoPromise(
      defer(() => {
        subscribers++;
        return returned.pipe(
          switchMap((result) => result),
          finalize(() => {
            subscribers--;
            if (subscribers) return;
            waiting.unsubscribe();
            returned.complete();
          }),
        );
      }),
    );
  } as Fn;
}

/** What the function returns is unknown until it has run, so the result serves as either. */
function alsoPromise(result: Observable<unknown>): unknown {
  let promise: Promise<unknown> | undefined;
  const settle = (): Promise<unknown> =>
    (promise ??= lastValueFrom(result.pipe(throwIfEmpty(() => new GrappaError('aborted', 'The call was dropped.')))));
  const methods: Pick<Promise<unknown>, 'then' | 'catch' | 'finally'> = {
    then: (onValue, onError) => settle().then(onValue, onError),
    catch: (onError) => settle().catch(onError),
    finally: (onEnd) => settle().finally(onEnd),
  };
  return Object.assign(result, methods);
}
