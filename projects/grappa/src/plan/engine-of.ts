import { Levels } from '../contract/levels';
import { fail } from '../errors/fail';
import { Endpoint } from '../registry/declarations';
import { lineageOf } from '../registry/registry';
import { Plan, Send } from '../request/request-plan';

declare const ngDevMode: boolean;

/** Runs before the options are merged, and may add to the endpoint's level. Gives what makes the calls of the plan. */
export type Engine = (client: object, endpoint: Endpoint, levels: Levels) => (plan: Plan) => Send;

/**
 * A plain call needs no engine. So a feature carries its own, and its decorator leaves that on the class, as a parameter
 * decorator does on its member. An app that has none of them does not bundle the code.
 */
export const ENGINE = /* @__PURE__ */ Symbol();

export interface WithEngine {
  [ENGINE]?: Engine;
}

/** The features' engine can also do what a member's does, so it comes first. */
export function engineOf(client: object, { member }: Endpoint, levels: Levels): Engine | undefined {
  const used = Object.values(levels)
    .flat()
    .flatMap(({ use }) => use ?? []);
  checkFeatures(used);
  return [...used, ...lineageOf(client), member].map(engineOn).find(Boolean);
}

function engineOn(holder: unknown): Engine | undefined {
  return (holder as WithEngine | undefined)?.[ENGINE];
}

export function checkFeatures(features: readonly unknown[]): void {
  if (features.every(engineOn)) return;
  fail(
    'declaration',
    '"use" holds a non-feature.',
    ngDevMode && 'Call the feature, as in Retry(), and wrap an interceptor in Use().',
  );
}
