import { InjectionToken } from '@angular/core';
import { Feature } from '../../contract/feature';
import { Level, Levels } from '../../contract/levels';
import { RestOptions } from '../../contract/options';
import { Endpoint } from '../../registry/declarations';
import { lineageOf } from '../../registry/registry';
import { notAFeature } from '../engine-slot';
import { definitionsOf } from './definition';
import { Place } from './place';

/** Every place that has a say in an endpoint, farthest first. */
export function placesOf(client: object, endpoint: Endpoint, [ofApp, ofClient, , ofCall]: Levels): Place[] {
  const places: Place[] = [];
  const add = (level: Level, owner: object, options: RestOptions = {}, features: Feature[] = []): void => {
    places.push({ level, owner, options, features: [...(options.use ?? []), ...features] });
  };
  const lineage = lineageOf(client);

  for (const options of ofApp) add('app', options, options);
  lineage.forEach((declaration, index) => {
    const { options, features } = declaration;
    // The classes that share a named API share its place, and so a circuit breaker declared there.
    if (options instanceof InjectionToken) add('client', options, ofClient[index]);
    add('client', declaration, options instanceof InjectionToken ? {} : options, features);
  });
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
  if (!places.every(({ features }) => features.every(definitionsOf))) notAFeature();
  return places;
}
