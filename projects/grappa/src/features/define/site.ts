import { DestroyRef, EnvironmentInjector, inject, InjectionToken } from '@angular/core';
import { isDestroyed, whenDestroyed } from 'ngx-grappa/internal';
import { defer, takeUntil } from 'rxjs';
import { injectBusy } from '../../client/busy';
import { FeatureSite } from '../../contract/feature-definition';
import { toRead } from '../../contract/options';
import { Level, Place } from '../../contract/place';
import { Placed } from '../../plan/definition';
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
  const optionsAt = (wanted: Level): object[] =>
    plan.places.filter(({ level }) => level === wanted).map(({ options }) => options);
  return {
    ...plan.call,
    options: toRead(plan.options),
    level: place.level,
    place: isPassing ? memberPlace(plan) : place.owner,
    placeOf: (kind) =>
      inForce.filter(({ definition }) => [definition.kind, definition.alias].includes(kind) && definition.setup).pop()
        ?.place.owner,
    isStream: inForce.some(({ definition }) => definition.ɵtransport?.reads === 'stream'),
    track: tracker(plan),
    ɵhttp: plan.http,
    ɵownOptions: [...optionsAt('endpoint'), ...optionsAt('call')],
    ɵcallOptions: optionsAt('call'),
  };
}

function memberPlace({ call: { client, member } }: Plan): object {
  const places = getOrAdd(inject(MEMBER_PLACES), Object.getPrototypeOf(client), () => new Map());
  if (places.size > MAX_PLACES) places.clear();
  return getOrAdd(places, member, () => ({}));
}

function tracker({ starting }: Plan): FeatureSite['track'] {
  const [ofClient, ofApp] = [inject(DestroyRef), inject(EnvironmentInjector).get(DestroyRef)];
  // A component may make a call in `ngOnDestroy`, when it already counts as destroyed. That call ends with the app.
  const ended = defer(() => whenDestroyed(starting.current && isDestroyed(ofClient) ? ofApp : ofClient));
  const busy = injectBusy();
  return (source) => busy(source.pipe(takeUntil(ended)));
}
