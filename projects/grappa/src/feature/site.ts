import { DestroyRef, inject } from '@angular/core';
import { defer, finalize, MonoTypeOperatorFunction, Observable, ReplaySubject, takeUntil } from 'rxjs';
import { startPendingTask } from '../client/angular-internals';
import { Place } from '../plan/places';
import { Plan } from '../plan/plan';
import { injectHttpClient } from '../setup/http-client';
import { FeatureSite, InForce } from './definition';

/** Names that are built from data would otherwise pile up without end. */
const MAX_PLACES = 1000;

const ends = /* @__PURE__ */ new WeakMap<object, Observable<void>>();
const memberPlaces = /* @__PURE__ */ new WeakMap<object, Map<string, object>>();

/** What a feature is told when it is set up. Needs the client's injection context. */
export function siteOf(plan: Plan, place: Place, inForce: InForce): FeatureSite {
  const identify = ({ level, owner }: Place): object =>
    // These options are made anew for each call or instance, so the member stands for them.
    level === 'call' || (owner === plan.endpoint && !plan.endpoint.member) ? memberPlace(plan) : owner;
  return {
    ...plan.call,
    options: plan.options,
    level: place.level,
    place: identify(place),
    placeOf: (kind) =>
      inForce
        .filter(([{ kind: other, setup }]) => other === kind && setup)
        .map(([, at]) => at.owner)
        .pop(),
    track: tracker(plan.call.client),
  };
}

function memberPlace({ call: { client, member } }: Plan): object {
  const type = Object.getPrototypeOf(client);
  let places = memberPlaces.get(type);
  if (!places || places.size > MAX_PLACES) memberPlaces.set(type, (places = new Map()));
  if (!places.has(member)) places.set(member, {});
  return places.get(member)!;
}

function tracker(client: object): <T>(source: Observable<T>) => Observable<T> {
  let end = ends.get(client);
  if (!end) {
    const destroyed = new ReplaySubject<void>(1);
    ends.set(client, (end = destroyed));
    inject(DestroyRef).onDestroy(() => {
      // A client made with `new` may go on in another app.
      ends.delete(client);
      destroyed.next();
    });
  }
  const http = injectHttpClient();
  const untilEnd: MonoTypeOperatorFunction<never> = takeUntil(end);
  return (source) => defer(() => (source as Observable<never>).pipe(untilEnd, finalize(startPendingTask(http))));
}
