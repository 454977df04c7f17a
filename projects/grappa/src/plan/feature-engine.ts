import { checkStep } from '../checks/check-step';
import { FeatureStep } from '../contract/feature-definition';
import { Place } from '../contract/place';
import {
  AFTER_REQUEST_STAGE,
  BEFORE_REQUEST_STAGE,
  SIGNAL_STAGE,
  USE_STAGE,
  VALIDATE_STATUS_STAGE,
  wrapperAt,
} from '../contract/stage';
import { Band, Wrap } from '../contract/wrap';
import { Plan } from '../request/request-plan';
import { withCarrying } from './carry';
import { definitionsOf, Placed } from './definition';

declare const ngDevMode: boolean;

/** Sets up the features that are in force, and gives what puts their steps around the core's own work. */
export function runFeatures(plan: Plan): Wrap {
  const own = stepsOf(plan).sort((a, b) => a.stage - b.stage);
  const steps = withCarrying(own);
  if (ngDevMode) plan.stages = own.map(({ stage }) => stage);
  return <In, Out>(band: Band, inner: (input: In) => Out) =>
    steps
      .filter(({ stage }) => bandOf(stage) === band)
      .reduceRight((next, step): typeof inner => {
        const wrapper = step[wrapperAt(step.stage)] as (input: unknown, next: unknown) => Out;
        return (input) => plan.run(() => wrapper(input, next));
      }, inner);
}

function bandOf(stage: number): Band {
  if (stage < SIGNAL_STAGE) return 'call';
  if (stage <= AFTER_REQUEST_STAGE) return 'result';
  if (stage < BEFORE_REQUEST_STAGE) return 'events';
  if (stage < USE_STAGE) return 'request';
  return stage < VALIDATE_STATUS_STAGE ? 'http' : 'attempt';
}

/** Farthest place first. */
function stepsOf(plan: Plan): FeatureStep[] {
  const inForce = definitionsInForce(plan.places);
  // Before any set-up, so that each feature sees how the response is read.
  const transports = inForce.flatMap(({ definition }) => definition.ɵtransport ?? []);
  for (const { options } of transports) {
    Object.assign(plan.options, options);
    Object.assign(plan.init, options);
  }
  const reroutes = transports.flatMap(({ reroute }) => reroute ?? []).sort((a, b) => a.layer - b.layer);
  for (const { to } of reroutes) plan.http = to(plan.http);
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
  let given: Placed[] = [];
  for (const place of places) {
    const own = place.features.flatMap((feature) => definitionsOf(feature)!);
    const cancelled = own.flatMap(({ cancels = [] }) => cancels);
    given = [...given, ...own.map((definition) => ({ definition, place }))].filter(
      ({ definition }) => !cancelled.includes(definition),
    );
  }
  return given.filter((farther, index) => !given.slice(index + 1).some((nearer) => displaces(nearer, farther)));
}

function displaces(nearer: Placed, farther: Placed): boolean {
  const { kind, additive, setup } = nearer.definition;
  // `Without`, which has no set-up, removes only what is inherited.
  if (additive || (!setup && nearer.place === farther.place)) return false;
  // A response is read in one way only.
  if (nearer.definition.ɵtransport?.reads && farther.definition.ɵtransport?.reads) return true;
  return farther.definition.kind === kind || farther.definition.alias === kind;
}
