import { Injector, untracked } from '@angular/core';
import { from, Observable } from 'rxjs';
import { RestOptions } from '../contract/options';
import { fail } from '../errors/fail';
import { GrappaError } from '../errors/grappa-error';
import { compile } from '../plan/compile';
import { Endpoint } from '../registry/declarations';
import { labelOf } from '../registry/label';
import { Send } from '../request/request-plan';
import { injectorOf, Plans, stateOf } from './client-state';
import { injectHttpClient } from './http-client';

declare const ngDevMode: boolean;

type Result = Observable<unknown> | Promise<unknown>;

export type Start = (client: object, endpoint: Endpoint, args: readonly unknown[], injector?: Injector) => Result;

/** Views, `@Options()` and aspects bring their own, so an app without them does not bundle it. It is only code. */
let startCall: Start = start;

export function setStart(replacement: Start): void {
  startCall = replacement;
}

/** Calls an endpoint. Whatever goes wrong arrives on the error channel. */
export function invoke(client: object, endpoint: Endpoint, args: readonly unknown[], injector?: Injector): Result {
  // A call may be made in a computed or a resource, where a filter or an interceptor could not write to a signal.
  return untracked(() => startCall(client, endpoint, args, injector));
}

export function start(
  client: object,
  endpoint: Endpoint,
  args: readonly unknown[],
  given?: Injector,
  findSend: (client: object, endpoint: Endpoint, injector: Injector) => Send = sendOf,
): Result {
  let result: Observable<unknown>;
  try {
    // A fallback is looked up for each call, as the app that it finds may be gone by the next.
    const injector = given ?? injectorOf(client) ?? noInjector(client, endpoint);
    result = findSend(client, endpoint, injector)(args);
  } catch (error) {
    result = new Observable((subscriber) => subscriber.error(error));
  }
  return endpoint.options.promise ? toPromise(result, client, endpoint) : result;
}

/** Compiles an endpoint once for each set of plans, which belongs to one list of call options. */
export function sendOf(
  client: object,
  endpoint: Endpoint,
  injector: Injector,
  options: readonly RestOptions[] = [],
  plans: Plans = stateOf(client).plans,
): Send {
  const known = plans.get(endpoint);
  if (known?.injector === injector) return known.send;
  const send = compile(client, endpoint, options, injector, injectHttpClient, () => (stateOf(client).lastWrite = {}));
  plans.set(endpoint, { injector, send });
  return send;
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
