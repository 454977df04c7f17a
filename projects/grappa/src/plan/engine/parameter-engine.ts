import { Plan, Send } from '../../request/request-plan';
import { engine, setEngine } from '../engine-slot';
import { refuseUse } from '../not-a-feature';
import { plainCall } from '../plain-call';
import { nest } from './nest';

/** Parameter decorators need a draft, for their headers and links, and nothing else of the features' engine. */
export function provideParameterEngine(): void {
  if (engine) return;
  setEngine((_client, _endpoint, levels) => {
    refuseUse(levels.flat());
    return (plan): Send => {
      bindParameters(plan);
      return plan.signature.binder ? nest(plan) : plainCall(plan);
    };
  });
}

export function bindParameters(plan: Plan): void {
  const binder = plan.endpoint.member?.parameters;
  if (binder) plan.signature = { ...plan.signature, binder, body: binder.body ?? plan.signature.body };
}
