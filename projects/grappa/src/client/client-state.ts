import { inject, Injector } from '@angular/core';
import { Pipeline } from '../call/subscriptions';
import { Endpoint } from '../registry/declarations';
import { onlyLiveApp } from '../setup/live-apps';
import { getOrAdd } from '../values/get-or-add';

/** The plans of one client, or of one view of it. */
export type Plans = WeakMap<Endpoint, Pipeline>;

/** What the library knows of one client. It lives and dies with that instance. */
export interface ClientState {
  /** Whether the injector has been looked for. */
  attached?: boolean;
  /** The injector that made the client, unless it was made outside any. */
  injector?: Injector;
  readonly plans: Plans;
}

const states = /* @__PURE__ */ new WeakMap<object, ClientState>();

export function stateOf(client: object): ClientState {
  return getOrAdd(states, client, () => ({ plans: new WeakMap() }));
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
  return states.get(instance)?.injector ?? currentInjector() ?? onlyLiveApp();
}
