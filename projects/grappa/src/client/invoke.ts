import { Injector, untracked } from '@angular/core';
import { from, Observable, throwError } from 'rxjs';
import { fail } from '../errors/fail';
import { GrappaError } from '../errors/grappa-error';
import { compile } from '../plan/compile';
import { Send } from '../request/request-plan';
import { Endpoint } from '../registry/declarations';
import { labelOf } from '../registry/label';
import { injectHttpClient } from '../setup/http-client';
import { activeView, View } from './active-view';
import { aroundCalls } from './around-calls';
import { injectorOf, stateOf } from './client-state';

declare const ngDevMode: boolean;

type Result = Observable<unknown> | Promise<unknown>;

/** Calls an endpoint. Whatever goes wrong arrives on the error channel. */
export function invoke(client: object, endpoint: Endpoint, args: readonly unknown[], injector?: Injector): Result {
  const view = activeView.current;
  // A call may be made in a computed or a resource, where a filter or an interceptor could not write to a signal.
  return untracked(() => {
    if (!view) return start(client, endpoint, args, injector);
    // Calls that filters and features make belong to themselves, not to the view.
    return activeView.with(undefined, () =>
      start(client, endpoint, args, injector, view.client === client ? view : undefined),
    );
  });
}

function start(client: object, endpoint: Endpoint, args: readonly unknown[], given?: Injector, view?: View): Result {
  let result: Observable<unknown>;
  try {
    // A fallback is looked up for each call, as the app that it finds may be gone by the next.
    const injector = given ?? injectorOf(client) ?? noInjector(client, endpoint);
    const send = sendOf(client, endpoint, injector, args, view);
    result = aroundCalls ? aroundCalls(client, endpoint.name, args, injector, send) : send(args);
  } catch (error) {
    result = throwError(() => error);
  }
  return endpoint.options.promise ? toPromise(result, client, endpoint) : result;
}

function sendOf(client: object, endpoint: Endpoint, injector: Injector, args: readonly unknown[], view?: View): Send {
  const ownOptions = endpoint.member?.parameters?.options?.(args);
  const { plans } = view ?? stateOf(client);
  const known = plans.get(endpoint);
  if (known?.injector === injector && !ownOptions) return known.send;

  const callOptions = [...(view?.options ?? []), ...(ownOptions ? [ownOptions] : [])];
  const send = compile(
    client,
    endpoint,
    callOptions,
    injector,
    injectHttpClient,
    () => (stateOf(client).lastWrite = {}),
  );
  if (!ownOptions) plans.set(endpoint, { injector, send });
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
