import { Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { Send } from '../request/request-plan';

type AroundCalls = (
  client: object,
  member: string,
  args: readonly unknown[],
  injector: Injector,
  send: Send,
) => Observable<unknown>;

/** It is global because `weave` is, and holds no state of any app. */
export let aroundCalls: AroundCalls | undefined;

/** How aspects reach endpoints that do not declare them. A feature would miss the plans that are already made. */
export function wrapCalls(around: AroundCalls): void {
  aroundCalls = around;
}
