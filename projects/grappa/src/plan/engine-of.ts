import { Place } from '../contract/place';
import { Wrap } from '../contract/wrap';
import { fail } from '../errors/fail';
import { Plan } from '../request/request-plan';

declare const ngDevMode: boolean;

/** Each feature carries the code that runs features, so an app without any does not bundle it. */
export const ENGINE = /* @__PURE__ */ Symbol();

export interface WithEngine {
  [ENGINE]?: (plan: Plan) => Wrap;
}

/** Gives nothing when no place has a feature. */
export function engineOf(places: readonly Place[]): WithEngine[typeof ENGINE] {
  return places
    .flatMap(({ features }) => features)
    .map((feature) => (feature as WithEngine)?.[ENGINE] ?? notAFeature())[0];
}

function notAFeature(): never {
  fail(
    'declaration',
    '"use" holds a non-feature.',
    ngDevMode && 'Call the feature, as in Retry(), and wrap an interceptor in Use().',
  );
}
