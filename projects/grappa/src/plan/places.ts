import { inject, InjectionToken } from '@angular/core';
import { fail } from 'ngx-grappa/internal';
import { APP_OPTIONS } from '../contract/app-options';
import { Feature } from '../contract/feature';
import { RestOptions } from '../contract/options';
import { Level, Place } from '../contract/place';
import { Endpoint } from '../registry/declarations';
import { lineageOf } from '../registry/registry';
import { definitionsOf } from './definition';

declare const ngDevMode: boolean;

/** Every place that has a say in an endpoint, farthest first. Needs an injection context. */
export function placesOf(client: object, endpoint: Endpoint, ofCall: readonly RestOptions[]): Place[] {
  const places: Place[] = [];
  const add = (level: Level, owner: object, options: RestOptions = {}, features: Feature[] = []): void => {
    places.push({ level, owner, options, features: [...(options.use ?? []), ...features] });
  };
  const lineage = lineageOf(client);

  for (const options of inject(APP_OPTIONS, { optional: true }) ?? []) add('app', options, options);
  for (const declaration of lineage) {
    const { options, features } = declaration;
    // The classes that share a named API share its place, and so a circuit breaker declared there.
    if (options instanceof InjectionToken) add('client', options, inject(options) ?? {});
    add('client', declaration, options instanceof InjectionToken ? {} : options, features);
  }
  add('endpoint', endpoint, endpoint.options, endpoint.member?.features);
  // A subclass may add features to an inherited endpoint without repeating its verb.
  const members = lineage.map((declaration) => declaration.members.get(endpoint.name));
  for (const member of members.slice(members.findIndex((member) => member?.endpoint === endpoint) + 1)) {
    if (member && !member.endpoint) add('endpoint', member, {}, member.features);
  }
  const declared = places.length;
  for (const options of ofCall) add('call', options, options);
  const definitions = places.flatMap(({ features }) => features.flatMap((feature) => definitionsOf(feature) ?? []));
  places.splice(declared, 0, ...definitions.flatMap(({ placeFor }) => placeFor?.(client, endpoint.name) ?? []));
  if (!places.every(({ features }) => features.every(definitionsOf))) {
    fail(
      'declaration',
      '"use" holds a non-feature.',
      ngDevMode && 'Call the feature, as in Retry(), and wrap an interceptor in Use().',
    );
  }
  return places;
}
