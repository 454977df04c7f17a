import { DestroyRef, inject, InjectionToken } from '@angular/core';
import { Observable, ReplaySubject, takeUntil } from 'rxjs';
import { injectBusy } from '../../client/busy';
import { ClientState, stateOf } from '../../client/client-state';
import { FeatureSite } from '../../contract/feature-definition';
import { Place } from '../../plan/engine/place';
import { Placed } from '../../plan/engine/definition';
import { Plan } from '../../request/request-plan';
import { getOrAdd } from '../../values/get-or-add';

/** Names that are built from data would otherwise pile up without end. */
const MAX_PLACES = 1000;

/** By class, then by member. */
const MEMBER_PLACES = /* @__PURE__ */ new InjectionToken('Grappa places', {
  factory: () => new WeakMap<object, Map<string, object>>(),
});

/** What a feature is told when it is set up. Needs the client's injection context. */
export function siteOf(plan: Plan, place: Place, inForce: readonly Placed[]): FeatureSite {
  // Such options are made anew for each call or instance, so the member stands for them.
  const isPassing = place.level === 'call' || (place.owner === plan.endpoint && !plan.endpoint.member);
  return {
    ...plan.call,
    options: plan.options,
    level: place.level,
    place: isPassing ? memberPlace(plan) : place.owner,
    placeOf: (kind) =>
      inForce.filter(({ definition }) => definition.kind === kind && definition.setup).pop()?.place.owner,
    ɵisStream: inForce.some(({ definition }) => definition.ɵtransport?.reads === 'stream'),
    declareArguments: (signature) => (plan.signature = signature),
    track: tracker(plan.call.client),
  };
}

function memberPlace({ call: { client, member } }: Plan): object {
  const places = getOrAdd(inject(MEMBER_PLACES), Object.getPrototypeOf(client), () => new Map());
  if (places.size > MAX_PLACES) places.clear();
  return getOrAdd(places, member, () => ({}));
}

function tracker(client: object): FeatureSite['track'] {
  const ended = endOf(stateOf(client));
  const busy = injectBusy();
  return (source) => busy(source.pipe(takeUntil(ended)));
}

function endOf(state: ClientState): Observable<void> {
  if (state.ended) return state.ended;
  const ended = new ReplaySubject<void>(1);
  inject(DestroyRef).onDestroy(() => {
    // A client made with `new` may go on in another app.
    state.ended = undefined;
    ended.next();
  });
  state.ended = ended;
  return ended;
}
