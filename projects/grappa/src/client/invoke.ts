import { Injector, untracked } from '@angular/core';
import { from, Observable } from 'rxjs';
import { RestOptions } from '../contract/options';
import { fail } from '../errors/fail';
import { GrappaError } from '../errors/grappa-error';
import { compile } from '../plan/compile';
import { Send } from '../request/request-plan';
import { Endpoint } from '../registry/declarations';
import { labelOf } from '../registry/label';
import { injectHttpClient } from './http-client';
import { Ambient } from '../values/ambient';
import { aroundCalls } from './around-calls';
import { injectorOf, Plans, stateOf } from './client-state';

declare const ngDevMode: boolean;

type Result = Observable<unknown> | Promise<unknown>;

/** Options on top of the declared ones, and the plans that were made with them. */
export interface View {
  readonly options: readonly RestOptions[];
  readonly plans: Plans;
}

/**
 * What starts a call while a `withOptions` view is running one of its members. That member runs on the client itself,
 * with the caller's own arguments, so nothing else could carry the view.
 */
export const startInView = /* @__PURE__ */ new Ambient<typeof start>();

/** Calls an endpoint. Whatever goes wrong arrives on the error channel. */
export function invoke(client: object, endpoint: Endpoint, args: readonly unknown[], injector?: Injector): Result {
  // A call may be made in a computed or a resource, where a filter or an interceptor could not write to a signal.
  return untracked(() => (startInView.current ?? start)(client, endpoint, args, injector));
}

export function start(
  client: object,
  endpoint: Endpoint,
  args: readonly unknown[],
  given?: Injector,
  view?: View,
): Result {
  let result: Observable<unknown>;
  try {
    // A fallback is looked up for each call, as the app that it finds may be gone by the next.
    const injector = given ?? injectorOf(client) ?? noInjector(client, endpoint);
    const send = sendOf(client, endpoint, injector, args, view);
    result = aroundCalls ? aroundCalls(client, endpoint.name, args, injector, send) : send(args);
  } catch (error) {
    result = new Observable((subscriber) => subscriber.error(error));
  }
  return endpoint.options.promise ? toPromise(result, client, endpoint) : result;
}

function sendOf(client: object, endpoint: Endpoint, injector: Injector, args: readonly unknown[], view?: View): Send {
  const state = stateOf(client);
  const compileWith = (options: readonly RestOptions[]): Send =>
    compile(client, endpoint, options, injector, injectHttpClient, () => (state.lastWrite = {}));
  const options = view?.options ?? [];
  const own = endpoint.member?.parameters?.options?.(args);
  if (own) return compileWith([...options, own]);

  const { plans } = view ?? state;
  let known = plans.get(endpoint);
  if (known?.injector !== injector) {
    known = { injector, send: compileWith(options) };
    plans.set(endpoint, known);
  }
  return known.send;
}

function toPromise(source: Observable<unknown>, client: object, { name }: Endpoint): Promise<unknown> {
  return new Promise((resolve, reject) => {
    let last: { value: unknown } | undefined;
    from(source).subscribe({
      next: (value) => (last = { value }),
      error: reject,
      complete: () => {
        if (last) resolve(last.value);
        else reject(new GrappaError('aborted', `${labelOf(client, name)}: the call was dropped.`));
      },
    });
  });
}

function noInjector(client: object, { name }: Endpoint): never {
  fail(
    'setup',
    `${labelOf(client, name)}: no injector.`,
    ngDevMode &&
      'The client was made with "new" outside an injection context, and there is not exactly one live browser app with GrappaModule or provideGrappa(). Get it with inject(), or make it inside runInInjectionContext().',
  );
}
