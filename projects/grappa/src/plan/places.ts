import { inject, InjectionToken } from '@angular/core';
import { Endpoint, lineageOf } from '../declare/registry';
import { Level } from '../feature/definition';
import { Feature } from '../feature/feature';
import { RestOptions } from '../options/options';
import { APP_OPTIONS } from '../setup/app-options';
import { joinUrl } from '../template/join-url';

/** One place that gives options and features to an endpoint. */
export interface Place {
  readonly level: Level;
  readonly owner: object;
  readonly options: RestOptions;
  readonly features: readonly Feature[];
}

/** Every place that has a say in an endpoint, farthest first. Needs an injection context. */
export function placesOf(client: object, endpoint: Endpoint, callOptions: readonly RestOptions[]): Place[] {
  const places: Place[] = [];
  const add = (level: Level, owner: object, options: RestOptions = {}, features: Feature[] = []): unknown =>
    places.push({ level, owner, options, features: [...(options.use ?? []), ...features] });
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
  for (const options of callOptions) add('call', options, options);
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
