import { inject, Injector, untracked } from '@angular/core';
import { from, Observable, throwError } from 'rxjs';
import { Endpoint, labelOf } from '../declare/registry';
import { fail } from '../errors/fail';
import { GrappaError } from '../errors/grappa-error';
import { RestOptions } from '../options/options';
import { compile } from '../plan/compile';
import { Send } from '../plan/nest';
import { onlyLiveApp } from '../setup/live-apps';

declare const ngDevMode: boolean;

/** The plans of one client, or of one view of it. */
export type Plans = WeakMap<Endpoint, { injector: Injector; send: Send }>;

/** Options for the calls that are made on `client` while a `withOptions` view is running one of its members. */
export interface View {
  readonly client: object;
  readonly options: readonly RestOptions[];
  readonly plans: Plans;
}

/** The injector that made each client. It holds `undefined` for one that was made outside any. */
export const injectors = /* @__PURE__ */ new WeakMap<object, Injector | undefined>();

const clientPlans = /* @__PURE__ */ new WeakMap<object, Plans>();

type AroundCalls = (
  client: object,
  member: string,
  args: readonly unknown[],
  injector: Injector,
  send: Send,
) => Observable<unknown>;

let activeView: View | undefined;
let aroundCalls: AroundCalls | undefined;

/** How aspects reach endpoints that do not declare them. A feature would miss the plans that are already made. */
export function wrapCalls(around: AroundCalls): void {
  aroundCalls = around;
}

export function inView<T>(view: View | undefined, fn: () => T): T {
  const outer = activeView;
  activeView = view;
  try {
    return fn();
  } finally {
    activeView = outer;
  }
}

export function currentInjector(): Injector | undefined {
  try {
    return inject(Injector);
  } catch {
    // Angular has no public test for an injection context.
    return undefined;
  }
}

/** The injector that made an object, or else the current one, or else a browser's only app. */
export function injectorOf(instance: object): Injector | undefined {
  return injectors.get(instance) ?? currentInjector() ?? onlyLiveApp();
}

/** Calls an endpoint. Whatever goes wrong arrives on the error channel. */
export function invoke(
  client: object,
  endpoint: Endpoint,
  args: readonly unknown[],
  ownInjector = injectors.get(client),
  view = activeView,
): Observable<unknown> | Promise<unknown> {
  // Calls that filters and features make belong to themselves, not to the view.
  if (activeView) return inView(undefined, () => invoke(client, endpoint, args, ownInjector, view));
  // A call may be made in a computed or a resource, where a filter or an interceptor could not write to a signal.
  return untracked(() => {
    let result: Observable<unknown>;
    try {
      // A fallback is looked up for each call, as the app that it finds may be gone by the next.
      const injector = ownInjector ?? injectorOf(client) ?? noInjector(client, endpoint);
      const send = sendOf(client, endpoint, injector, args, view?.client === client ? view : undefined);
      result = aroundCalls ? aroundCalls(client, endpoint.name, args, injector, send) : send(args);
    } catch (error) {
      result = throwError(() => error);
    }
    return endpoint.options.promise ? toPromise(result, client, endpoint) : result;
  });
}

function sendOf(client: object, endpoint: Endpoint, injector: Injector, args: readonly unknown[], view?: View): Send {
  const callOptions = endpoint.member?.parameters?.options(args);
  if (callOptions) return compile(client, endpoint, injector, [...(view?.options ?? []), callOptions]);

  let plans = view?.plans ?? clientPlans.get(client);
  if (!plans) clientPlans.set(client, (plans = new WeakMap()));
  let plan = plans.get(endpoint);
  if (plan?.injector !== injector) {
    plans.set(endpoint, (plan = { injector, send: compile(client, endpoint, injector, view?.options ?? []) }));
  }
  return plan.send;
}

function toPromise(source: Observable<unknown>, client: object, { name }: Endpoint): Promise<unknown> {
  return new Promise((resolve, reject) => {
    let settle = (): void => reject(new GrappaError('aborted', `${labelOf(client, name)}: the call was dropped.`));
    from(source).subscribe({
      next: (value) => (settle = () => resolve(value)),
      error: reject,
      complete: () => settle(),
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
