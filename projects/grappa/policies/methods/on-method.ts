import { Injector, untracked } from '@angular/core';
import { ɵfindEndpoint, ɵinjectorOf } from 'ngx-grappa';
import { fail, isPromise } from 'ngx-grappa/internal';
import { defer, firstValueFrom, isObservable, Observable, ObservableInput } from 'rxjs';

declare const ngDevMode: boolean;

type Method = (this: object, ...args: unknown[]) => unknown;

/** One call of a method that is no endpoint. */
export interface MethodCall {
  readonly service: object;
  /** Stands for the method, apart from one that it overrides. */
  readonly method: object;
  readonly label: string;
  readonly args: readonly unknown[];
  /** Absent for a service that was made with `new`, outside any app. */
  readonly injector: Injector | undefined;
}

/** What a policy does to the result of such a method. As with an endpoint, a lower stage is further out. */
export interface MethodStep {
  readonly stage: number;
  /** Wraps the method itself, where that runs before its result is wrapped. */
  readonly around?: <T>(run: () => T, call: MethodCall) => T;
  readonly wrap: (result: Observable<unknown>, call: MethodCall) => Observable<unknown>;
}

/** What each wrapper stands for. A second policy joins it, so the written order does not matter. */
const wrappers = /* @__PURE__ */ new WeakMap<Method, { original: Method; steps: readonly MethodStep[] }>();

/** Lets a feature be written on a method that is no endpoint. */
export function onMethod(
  ...steps: MethodStep[]
): (target: unknown, keyOrContext?: unknown, descriptor?: PropertyDescriptor) => unknown {
  return (target, keyOrContext, descriptor) => {
    if (typeof keyOrContext === 'object') {
      const { kind, name, static: isStatic } = keyOrContext as { kind: string; name: string; static?: boolean };
      return kind === 'method' && !isStatic ? wrap(target as Method, name, steps) : undefined;
    }
    const isMethod = typeof descriptor?.value === 'function' && typeof target !== 'function';
    return isMethod ? { ...descriptor, value: wrap(descriptor.value, keyOrContext as string, steps) } : undefined;
  };
}

function wrap(method: Method, key: string, added: readonly MethodStep[]): Method {
  const { original = method, steps: earlier = [] } = wrappers.get(method) ?? {};
  const steps = [...earlier, ...added].sort((a, b) => b.stage - a.stage);
  /** A method that gives a Promise sends as soon as it is called, so a cache has to be asked first. */
  let givesPromise = false;

  function wrapper(this: object, ...args: unknown[]): unknown {
    // An endpoint gets its policies on the way of its call.
    if (!this || ɵfindEndpoint(this, key)) return original.apply(this, args);
    const label = `${this.constructor.name.replace(/^_/, '')}.${String(key)}`;
    const run = (): ObservableInput<unknown> => checked(original.apply(this, args), label);
    const call = { service: this, method: original, label, args, injector: ɵinjectorOf(this) };
    const runFirst = steps.reduce((inner, { around }) => (around ? () => around(inner, call) : inner), run);
    const first = givesPromise ? undefined : runFirst();
    const apply = (source: Observable<unknown>): Observable<unknown> =>
      untracked(() => steps.reduce((result, step) => step.wrap(result, call), source));
    if (isObservable(first)) return apply(first);

    givesPromise = true;
    const unused = first ? [first] : [];
    return firstValueFrom(apply(defer(() => unused.pop() ?? run())));
  }
  wrappers.set(wrapper, { original, steps });
  return Object.defineProperties(wrapper, { name: { value: original.name }, length: { value: original.length } });
}

function checked(result: unknown, label: string): ObservableInput<unknown> {
  if (isObservable(result) || isPromise(result)) return result;
  return fail(
    'declaration',
    `${label}: a policy is on a method that returns no Observable and no Promise.`,
    ngDevMode && 'Return the request, and subscribe in the caller.',
  );
}
