import { Plan, Send } from '../../request/request-plan';
import { Engine, engine, plainEngine, setEngine } from '../engine-slot';
import { nest } from './nest';

/** Parameter decorators need a draft, for their headers and links, and nothing else of the features' engine. */
export function installParameterEngine(): void {
  if (engine === plainEngine) setEngine(parameterEngine);
}

const parameterEngine: Engine = (levels) => {
  const plainCall = plainEngine(levels);
  return (plan): Send => {
    bindParameters(plan);
    return plan.signature.binder ? nest(plan) : plainCall(plan);
  };
};

export function bindParameters(plan: Plan): void {
  const binder = plan.endpoint.member?.parameters;
  if (binder) plan.signature = { ...plan.signature, binder, body: binder.body ?? plan.signature.body };
}
