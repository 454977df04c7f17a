import { inject, InjectionToken } from '@angular/core';
import { APP_OPTIONS } from '../contract/app-options';
import { Feature } from '../contract/feature';
import { RestOptions } from '../contract/options';
import { Level, Place } from '../contract/place';
import { Endpoint } from '../registry/declarations';
import { lineageOf } from '../registry/registry';
import { joinUrl } from '../template/join-url';
import { definitionsOf } from './definition';

/** Every place that has a say in an endpoint, farthest first. Needs an injection context. */
export function placesOf(client: object, endpoint: Endpoint, callOptions: readonly RestOptions[]): Place[] {
  const places: Place[] = [];
  const add = (level: Level, owner: object, options: RestOptions = {}, features: Feature[] = []): void => {
    places.push({ level, owner, options, features: [...(options.use ?? []), ...features] });
  };
  const lineage = lineageOf(client);

  for (const options of inject(APP_OPTIONS, { optional: true }) ?? []) add('app', options, options);
  for (const declaration of lineage) {
    const { options, features } = declaration;
    // The classes that share a named API share its place, and so a circuit breaker declared there.
    if (options instanceof InjectionToken) add('client', options, inject(options));
    add('client', declaration, options instanceof InjectionToken ? {} : options, features);
  }
  add('endpoint', endpoint, endpoint.options, endpoint.member?.features);
  // A subclass may add features to an inherited endpoint without repeating its verb.
  for (const { members } of lineage.slice(lineage.indexOf(endpoint.owner!) + 1)) {
    const member = members.get(endpoint.name);
    if (member && !member.endpoint) add('endpoint', member, {}, member.features);
  }
  const declared = places.length;
  for (const options of callOptions) add('call', options, options);
  const definitions = places.flatMap(({ features }) => features.flatMap((feature) => definitionsOf(feature) ?? []));
  places.splice(declared, 0, ...definitions.flatMap(({ placeFor }) => placeFor?.(client, endpoint.name) ?? []));
  return places;
}

/** The nearest value wins. Paths join across levels, while a subclass or a route replaces its parent's. */
export function mergeOptions(places: readonly Place[]): RestOptions {
  const merged: Record<string, unknown> = {};
  const paths: Partial<Record<Level, string>> = {};
  for (const { level, options } of places) {
    for (const [name, value] of Object.entries(options)) if (value !== undefined) merged[name] = value;
    if (options.path != null) paths[level] = options.path;
  }
  return { ...merged, path: Object.values(paths).reduce(joinUrl, '') };
}
