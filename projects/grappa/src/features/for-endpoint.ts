import { fail } from 'ngx-grappa/internal';
import { Feature } from '../contract/feature';
import { RestOptions } from '../contract/options';
import { Place } from '../contract/place';
import { Definition } from '../plan/definition';
import { isFunction } from '../values/kind';
import { featureOf } from './define/define-feature';

declare const ngDevMode: boolean;

/**
 * Gives features or options to endpoints of a class that you cannot edit, such as a generated one. They count as
 * written on the member, and win over its own.
 *
 * @example
 * provideGrappa({ use: [ForEndpoint(PetApi, 'getPetById', Cached(), Retry(5))] });
 */
export function ForEndpoint<Client extends object>(
  client: abstract new (...args: never[]) => Client,
  members: keyof Client | readonly (keyof Client)[],
  ...additions: (Feature | RestOptions)[]
): Feature {
  if (ngDevMode && typeof client !== 'function') {
    fail('declaration', 'ForEndpoint got no class.', 'Give the client first, and look for an import cycle.');
  }
  const names: unknown[] = [members].flat();
  const options: RestOptions = Object.assign({}, ...additions.filter((addition) => !isFunction(addition)));
  const features = additions.flatMap((addition) =>
    isFunction(addition) ? addition : ((addition as RestOptions).use ?? []),
  );
  const place: Place = { level: 'endpoint', owner: options, options, features: features as Feature[] };
  const definition: Definition = {
    kind: ForEndpoint,
    additive: true,
    placeFor: (instance, member) => (instance instanceof client && names.includes(member) ? place : undefined),
  };
  return featureOf([definition]);
}
