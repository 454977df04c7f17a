import { checkStep } from '../checks/check-step';
import { FeatureStep } from '../contract/feature-definition';
import { Place } from '../contract/place';
import { AFTER_REQUEST_STAGE } from '../contract/stage';
import { fail } from '../errors/fail';
import { Plan } from '../request/request-plan';
import { definitionsOf, Placed } from './definition';

declare const ngDevMode: boolean;

/** Sets up the features that are in force, and gives their steps, farthest place first. */
export function stepsOf(plan: Plan): FeatureStep[] {
  const inForce = definitionsInForce(plan.places);
  return plan.places.flatMap((place) => {
    const steps: FeatureStep[] = [];
    for (const { definition } of inForce.filter((placed) => placed.place === place)) {
      for (const step of [definition.setup?.(plan, place, inForce) ?? []].flat()) {
        if (ngDevMode) checkStep(step);
        // The innermost step sees a response first, so this makes them act in written order.
        if (step.call && step.stage > AFTER_REQUEST_STAGE) steps.unshift(step);
        else steps.push(step);
      }
    }
    return steps;
  });
}

/** What is left, farthest first, once each nearer definition has replaced or removed those of its kind. */
function definitionsInForce(places: readonly Place[]): Placed[] {
  let inForce: Placed[] = [];
  for (const place of places) {
    for (const definition of place.features.flatMap((feature) => definitionsOf(feature) ?? notAFeature())) {
      const nearer = { definition, place };
      inForce = [...inForce.filter((farther) => !displaces(nearer, farther)), nearer];
    }
  }
  return inForce;
}

function displaces(nearer: Placed, farther: Placed): boolean {
  const { kind, additive, setup } = nearer.definition;
  // `Without`, which has no set-up, removes only what is inherited.
  if (additive || (!setup && nearer.place === farther.place)) return false;
  return farther.definition.kind === kind || farther.definition.alias === kind;
}

function notAFeature(): never {
  fail(
    'declaration',
    '"use" holds a non-feature.',
    ngDevMode && 'Call the feature, as in Retry(), and wrap an interceptor in Use().',
  );
}
