import { Levels } from '../contract/levels';
import { Endpoint } from '../registry/declarations';
import { Plan, Send } from '../request/request-plan';

/** Runs before the options are merged, and may add to the endpoint's level. Gives what makes the calls of the plan. */
export type Engine = (client: object, endpoint: Endpoint, levels: Levels) => (plan: Plan) => Send;

/**
 * A plain call needs no engine, so the core imports none. The first feature or parameter decorator puts one here, which
 * is before any plan can need it. It is only code, and holds no state of any app.
 */
export let engine: Engine | undefined;

export function setEngine(needed: Engine): void {
  engine = needed;
}
