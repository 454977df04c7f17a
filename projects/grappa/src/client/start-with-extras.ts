import { Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { RestOptions } from '../contract/options';
import { Send } from '../request/request-plan';
import { Ambient } from '../values/ambient';
import { Plans } from './client-state';
import { sendOf, setStart, Start, start } from './invoke';

/** Options for the calls that are made on `client` while a `withOptions` view is running one of its members. */
export interface View {
  readonly client: object;
  readonly options: readonly RestOptions[];
  readonly plans: Plans;
}

type AroundCalls = (
  client: object,
  member: string,
  args: readonly unknown[],
  injector: Injector,
  send: Send,
) => Observable<unknown>;

/** A member runs on the client itself, with the caller's own arguments, so nothing else could carry the view. */
export const activeView = /* @__PURE__ */ new Ambient<View>();

/** It is global because `weave` is, and holds no state of any app. */
let aroundCalls: AroundCalls | undefined;

/** From now on, a call heeds the running view, its `@Options()` argument and the aspects. */
export function installExtras(): void {
  setStart(startWithExtras);
}

/** How aspects reach endpoints that do not declare them. A feature would miss the plans that are already made. */
export function wrapCalls(around: AroundCalls): void {
  installExtras();
  aroundCalls = around;
}

const startWithExtras: Start = (client, endpoint, args, given) => {
  const view = activeView.current?.client === client ? activeView.current : undefined;
  const findSend = (injector: Injector): Send => {
    const own = endpoint.member?.parameters?.options?.(args);
    // A plan with the call's own options serves no other call.
    const send = own
      ? sendOf(client, endpoint, injector, [...(view?.options ?? []), own], new WeakMap())
      : sendOf(client, endpoint, injector, view?.options, view?.plans);
    return aroundCalls ? () => aroundCalls!(client, endpoint.name, args, injector, send) : send;
  };
  // Calls that filters and features make belong to themselves, not to the view.
  return activeView.with(undefined, () =>
    start(client, endpoint, args, given, (_client, _endpoint, injector) => findSend(injector)),
  );
};
