import { FeatureDefinition } from '../../contract/feature-definition';
import { Plan } from '../../request/request-plan';
import { Place } from './place';

/** A feature's definition as the engine takes it. One without `setup` only removes its kind. */
export interface Definition extends Omit<FeatureDefinition, 'setup'> {
  /** A second name that `Without` accepts. */
  alias?: object;
  /** Definitions that count as never given, at this place and the farther ones. */
  cancels?: readonly Definition[];
  /** A further place, if it has one for this endpoint. */
  placeFor?: (client: object, member: string) => Place | undefined;
  setup?: (plan: Plan, place: Place, inForce: readonly Placed[]) => ReturnType<FeatureDefinition['setup']>;
}

/** A definition, and where it was given. */
export interface Placed {
  readonly definition: Definition;
  readonly place: Place;
}

export const DEFINITIONS = /* @__PURE__ */ Symbol();

/** Gives nothing for a value that is no feature. */
export function definitionsOf(value: unknown): readonly Definition[] | undefined {
  return (value as { [DEFINITIONS]?: readonly Definition[] } | undefined)?.[DEFINITIONS];
}
