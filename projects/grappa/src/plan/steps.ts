import { fail } from '../errors/fail';
import { Definition, definitions, FeatureStep } from '../feature/definition';
import { AFTER_REQUEST_STAGE, BEFORE_REQUEST_STAGE, USE_STAGE } from '../feature/stage';
import { Place } from './places';
import { Plan } from './plan';

declare const ngDevMode: boolean;

/** Sets up the features that are in force, and gives their steps, farthest place first. */
export function stepsOf(places: readonly Place[], plan: Plan): FeatureStep[] {
  let inForce: [Definition, Place][] = [];
  for (const place of places) {
    for (const definition of place.features.flatMap((feature) => definitions.get(feature) ?? notAFeature())) {
      const { kind, additive, setup } = definition;
      if (!additive) {
        // `Without`, which has no set-up, removes only what is inherited.
        inForce = inForce.filter(
          ([other, at]) => (other.kind !== kind && other.alias !== kind) || (!setup && at === place),
        );
      }
      inForce.push([definition, place]);
    }
  }

  return places.flatMap((place) => {
    const steps: FeatureStep[] = [];
    for (const [{ setup }, at] of inForce) {
      if (at !== place) continue;
      for (const step of [setup?.(plan, place, inForce) ?? []].flat()) {
        if (ngDevMode) checkStep(step);
        // The innermost step sees a response first, so this makes them act in written order.
        if (step.call && step.stage > AFTER_REQUEST_STAGE) steps.unshift(step);
        else steps.push(step);
      }
    }
    return steps;
  });
}

function notAFeature(): never {
  fail(
    'declaration',
    '"use" holds a non-feature.',
    ngDevMode && 'Call the feature, as in Retry(), and wrap an interceptor in Use().',
  );
}

function checkStep(step: FeatureStep): void {
  const expected = step.stage < BEFORE_REQUEST_STAGE ? 'call' : step.stage < USE_STAGE ? 'request' : 'http';
  const given = (['call', 'request', 'http'] as const).filter((wrapper) => step[wrapper]);
  if (!Number.isFinite(step.stage) || given.join() !== expected) {
    fail(
      'declaration',
      `a feature's step at stage ${step.stage} must have "${expected}" and no other wrapper.`,
      'See Stage.',
    );
  }
}
