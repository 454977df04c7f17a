import { decorated, isStatic } from '../../client/decorated';
import { boundMember, invoke } from '../../client/invoke';
import { Feature } from '../../contract/feature';
import { FeatureDefinition } from '../../contract/feature-definition';
import { asFeature, Definition } from '../../plan/definition';
import { declareMember, findEndpoint } from '../../registry/registry';
import { siteOf } from './site';

/**
 * Makes a feature: one value that works as a class decorator, as a member decorator and in a `use` list.
 *
 * @remarks
 * | In the definition | Meaning |
 * | --- | --- |
 * | `kind` | Names the kind, for "the nearest wins" and for `Without` |
 * | `additive` | Features of this kind add up |
 * | `setup(site)` | What it throws becomes a `'declaration'` error that names the member |
 * | `decorate` | Also runs where the feature is written as a decorator, and may replace a member that is no endpoint |
 *
 * | In the `FeatureSite` | Meaning |
 * | --- | --- |
 * | `client`, `member`, `label`, `method`, `template`, `options` | The endpoint |
 * | `level`, `place` | Where the feature was given, and an object that stands for that place |
 * | `placeOf(kind)` | The place that gives this endpoint another kind of feature, if any |
 * | `isStream` | Whether the response is read piece by piece, and so cannot be kept or shared |
 * | `track` | An operator for work that waits. The work ends with the injector, and a server render waits for it |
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
export function defineFeature({
  kind,
  additive,
  setup,
  decorate,
  ɵtransport,
  ɵalias: alias,
}: FeatureDefinition): Feature {
  const setUp: Definition['setup'] = (plan, place, inForce) => setup(siteOf(plan, place, inForce));
  return featureOf([{ kind, alias, additive, setup: setUp, ɵtransport }], decorate);
}

export function featureOf(parts: readonly Definition[], decorate?: FeatureDefinition['decorate']): Feature {
  const feature = asFeature((target: unknown, keyOrContext?: unknown, descriptor?: PropertyDescriptor): unknown => {
    const replacement = decorate?.(target, keyOrContext, descriptor);
    if (replacement && isStatic(target, keyOrContext)) return replacement;
    const { declaration, key, context } = decorated(target, keyOrContext);
    const member = key === undefined ? undefined : declareMember(declaration, key);
    const holder = member ?? declaration;
    // Decorators are applied from the bottom up.
    holder.features = [feature, ...(holder.features ?? [])];
    if (member && !replacement) member.needsEndpoint = true;
    if (member && !context && !descriptor) member.field = true;
    if (context?.kind !== 'field') return replacement;
    // A subclass that repeats a field only to add a feature would otherwise blank the inherited endpoint.
    return function (this: object, value: unknown): unknown {
      const endpoint = findEndpoint(this, key!);
      return value == null && endpoint ? boundMember(this, key!, (args) => invoke(this, endpoint, args)) : value;
    };
  }, parts);
  return feature;
}
