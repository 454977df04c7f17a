import { Feature } from '../contract/feature';
import { FeatureDefinition } from '../contract/feature-definition';
import { Place } from '../contract/place';
import { Plan } from '../request/request-plan';

/** A feature's definition as the engine takes it. One without `setup` only removes its kind. */
export interface Definition extends Omit<FeatureDefinition, 'setup'> {
  /** A second name that `Without` accepts. */
  alias?: object;
  setup?: (plan: Plan, place: Place, inForce: readonly Placed[]) => ReturnType<FeatureDefinition['setup']>;
}

/** A definition, and where it was given. */
export interface Placed {
  readonly definition: Definition;
  readonly place: Place;
}

const DEFINITIONS = /* @__PURE__ */ Symbol();

interface Defined {
  [DEFINITIONS]?: readonly Definition[];
}

/** Makes a value a feature. A bundle has several definitions. */
export function asFeature(value: object, definitions: readonly Definition[]): Feature {
  (value as Defined)[DEFINITIONS] = definitions;
  return value as Feature;
}

/** Gives nothing for a value that is no feature. */
export function definitionsOf(value: unknown): readonly Definition[] | undefined {
  return (value as Defined | undefined)?.[DEFINITIONS];
}
