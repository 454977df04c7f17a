import { checkStep } from '../../checks/check-step';
import { FeatureStep } from '../../contract/feature-definition';
import {
  AFTER_REQUEST_STAGE,
  BEFORE_REQUEST_STAGE,
  SIGNAL_STAGE,
  USE_STAGE,
  VALIDATE_STATUS_STAGE,
  wrapperAt,
} from '../../contract/stage';
import { Plan, Send } from '../../request/request-plan';
import { Engine, setEngine } from '../engine-slot';
import { plainCall } from '../plain-call';
import { withCarrying } from './carry';
import { definitionsOf, Placed } from './definition';
import { nest } from './nest';
import { bindParameters } from './parameter-engine';
import { Place } from './place';
import { placesOf } from './places';
import { Band } from './wrap';

declare const ngDevMode: boolean;

/** Whatever makes or applies a feature calls this. */
export function installFeatureEngine(): void {
  setEngine(featureEngine);
}

const featureEngine: Engine = (levels, client, endpoint) => {
  const places = placesOf(client, endpoint, levels);
  // ForEndpoint adds places with options. The first of the level is the endpoint's own, which is there already.
  const added = places.filter(({ level }) => level === 'endpoint').slice(1);
  const [, , ofEndpoint] = levels;
  ofEndpoint.push(...added.map(({ options }) => options));
  return (plan) => runFeatures(plan, places);
};

/** Sets up the features that are in force, and puts their steps around the core's own work. */
function runFeatures(plan: Plan, places: readonly Place[]): Send {
  bindParameters(plan);
  const own = stepsOf(plan, places).sort((a, b) => a.stage - b.stage);
  if (ngDevMode) plan.stages = own.map(({ stage }) => stage);
  if (!own.length && !plan.signature.binder) return plainCall(plan);
  const steps = withCarrying(own);
  return nest(plan, <In, Out>(band: Band, inner: (input: In) => Out) =>
    steps
      .filter(({ stage }) => bandOf(stage) === band)
      .reduceRight((next, step): typeof inner => {
        const wrapper = step[wrapperAt(step.stage)] as (input: unknown, next: unknown) => Out;
        return (input) => plan.run(() => wrapper(input, next));
      }, inner),
  );
}

function bandOf(stage: number): Band {
  if (stage < SIGNAL_STAGE) return 'call';
  if (stage <= AFTER_REQUEST_STAGE) return 'result';
  if (stage < BEFORE_REQUEST_STAGE) return 'events';
  if (stage < USE_STAGE) return 'request';
  return stage < VALIDATE_STATUS_STAGE ? 'http' : 'attempt';
}

/** Farthest place first. */
function stepsOf(plan: Plan, places: readonly Place[]): FeatureStep[] {
  const inForce = definitionsInForce(places);
  // Before any set-up, so that each feature sees how the response is read.
  const transports = inForce.flatMap(({ definition }) => definition.ɵtransport ?? []);
  for (const { options } of transports) {
    Object.assign(plan.options, options);
    Object.assign(plan.init, options);
  }
  const reroutes = transports.flatMap(({ reroute }) => reroute ?? []).sort((a, b) => a.layer - b.layer);
  for (const { to } of reroutes) plan.http = to(plan.http);
  return places.flatMap((place) => {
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
