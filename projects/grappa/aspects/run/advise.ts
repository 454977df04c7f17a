import { defer, isObservable, Subject, tap } from 'rxjs';
import { Advice, classNameOf, JoinPoint, Key } from '../advice';
import { parametersOf } from '../select/selector';

export type Call = (args: readonly unknown[]) => unknown;

/** How to treat what the advised code and each `around` give. */
export interface Mode {
  /** Whether a Promise or an Observable is followed to its end. */
  readonly follow: boolean;
  /** Makes the result of an `around` fit for the caller. */
  readonly convert?: (result: unknown) => unknown;
  /** Runs a hook. */
  readonly run?: <T>(hook: () => T) => T;
  readonly record?: JoinPoint['record'];
}

/** Makes one call inside this advice, the first outermost. */
export function advise(
  all: readonly Advice[],
  target: unknown,
  key: Key,
  args: readonly unknown[],
  call: Call,
  mode: Mode,
): unknown {
  const { follow, convert = (result) => result, run = (hook) => hook(), record } = mode;

  const enter = (index: number, point: JoinPoint): unknown => {
    const advice = all[index];
    if (!advice) return call(point.args);
    const { onEntry, onSuccess, onException, onExit, around, ignore, disabled } = advice;
    const proceed = (args = point.args): unknown => {
      if (!Array.isArray(args)) {
        throw new TypeError(`${point.className}.${point.methodName}: proceed() takes the arguments as a list.`);
      }
      return enter(index + 1, args === point.args ? point : withArguments(point, key, args));
    };
    if (ignore?.includes(key) || (typeof disabled === 'function' ? run(() => disabled(point)) : disabled)) {
      return proceed();
    }

    const end = (hook: Advice['onExit'], returnValue?: unknown, error?: unknown): void => {
      Object.assign(point, { returnValue, error });
      try {
        if (hook) run(() => hook(point));
      } finally {
        if (onExit) run(() => onExit(point));
      }
    };
    const ends: Ends = {
      succeed: (value) => end(onSuccess, value),
      fail: (error) => end(onException, undefined, error),
      leave: () => end(undefined),
    };

    if (onEntry) run(() => onEntry(point));
    let result: unknown;
    try {
      result = around ? convert(run(() => around(point, proceed))) : proceed();
    } catch (error) {
      ends.fail(error);
      throw error;
    }
    return onSuccess || onException || onExit ? watch(result, ends, follow) : result;
  };
  const point = { className: classNameOf(target), methodName: String(key), args, target, ...(record && { record }) };
  return enter(0, withArguments(point, key, args));
}

function withArguments(point: JoinPoint, key: Key, args: readonly unknown[]): JoinPoint {
  const parameters = parametersOf(point.target, key, args);
  return parameters.length ? { ...point, args, parameters } : { ...point, args };
}

interface Ends {
  succeed(value: unknown): void;
  fail(error: unknown): void;
  leave(): void;
}

function watch(result: unknown, { succeed, fail, leave }: Ends, follow: boolean): unknown {
  if (follow && isPromise(result)) {
    return result.then(
      (value) => {
        succeed(value);
        return value;
      },
      (error: unknown) => {
        fail(error);
        throw error;
      },
    );
  }
  // A Subject has to keep its next().
  if (follow && isObservable(result) && !(result instanceof Subject)) {
    return defer(() => {
      let last: { value: unknown } | undefined;
      return result.pipe(
        tap({
          next: (value) => (last = { value }),
          complete: () => succeed(last?.value),
          error: fail,
          // firstValueFrom() and take(1) leave as soon as they have their value.
          unsubscribe: () => (last ? succeed(last.value) : leave()),
        }),
      );
    });
  }
  succeed(result);
  return result;
}

/** Goes by the tag, which zone.js keeps too. Other thenables, such as query builders, act when `then` is called. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return (value as Promise<unknown> | null | undefined)?.[Symbol.toStringTag] === 'Promise';
}
