import { invoke } from '../client/invoke';
import { decorated } from '../declare/decorated';
import { declareMember, findEndpoint } from '../declare/registry';
import { Definition, definitions, FeatureDefinition } from './definition';
import { Feature } from './feature';

/**
 * Makes a feature: one value that works as a class decorator, as a member decorator and in a `use` list.
 *
 * @example
 * export function Tenant(id: string): Feature {
 *   return defineFeature({
 *     kind: Tenant,
 *     setup: () => ({
 *       stage: Stage.Use,
 *       http: (request, next) => next(request.clone({ setHeaders: { 'X-Tenant': id } })),
 *     }),
 *   });
 * }
 */
export function defineFeature({ kind, additive, setup }: FeatureDefinition): Feature {
  return featureOf([{ kind, additive, setup: (site) => setup(site) }]);
}

export function featureOf(parts: readonly Definition[]): Feature {
  const feature = ((target: unknown, keyOrContext?: unknown, descriptor?: unknown): unknown => {
    const { declaration, key, context } = decorated(target, keyOrContext);
    const member = key === undefined ? undefined : declareMember(declaration, key);
    // Decorators are applied from the bottom up.
    (member ?? declaration).features.unshift(feature);
    if (member && !context && !descriptor) member.field = true;
    if (context?.kind !== 'field') return undefined;
    // A subclass that repeats a field only to add a feature would otherwise blank the inherited endpoint.
    return function (this: object, value: unknown): unknown {
      const endpoint = findEndpoint(this, key!);
      return value ?? (endpoint && ((...args: unknown[]) => invoke(this, endpoint, args)));
    };
  }) as Feature;
  definitions.set(feature, parts);
  return feature;
}
