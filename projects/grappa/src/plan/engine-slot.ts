import { Levels } from '../contract/levels';
import { fail } from '../errors/fail';
import { Endpoint } from '../registry/declarations';
import { Plan, Send } from '../request/request-plan';
import { plainCall } from './plain-call';

declare const ngDevMode: boolean;

/** Runs before the options are merged, and may add to the endpoint's level. Gives what makes the calls of the plan. */
export type Engine = (levels: Levels, client: object, endpoint: Endpoint) => (plan: Plan) => Send;

/**
 * The first feature or parameter decorator puts its own here, which is before any plan can need it. So an app without
 * them does not bundle their engine. It is only code, and holds no state of any app.
 */
export let engine: Engine = plainEngine;

export function setEngine(needed: Engine): void {
  engine = needed;
}

/** It serves for as long as no feature has been made, so nothing in `use` can be one. */
export function plainEngine(levels: Levels): (plan: Plan) => Send {
  return levels.flat().some(({ use }) => use?.length) ? notAFeature() : plainCall;
}

export function notAFeature(): never {
  fail(
    'declaration',
    '"use" holds a non-feature.',
    ngDevMode && 'Call the feature, as in Retry(), and wrap an interceptor in Use().',
  );
}
