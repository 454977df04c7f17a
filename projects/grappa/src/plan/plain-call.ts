import { plainRequest } from '../request/plain-request';
import { Plan, Send } from '../request/request-plan';
import { observe } from '../response/observe';
import { exchange } from './exchange';
import { untilAborted } from './until-aborted';

/** The whole way of a call that has no steps. `engine/nest.ts` puts steps between the same parts. */
export function plainCall(plan: Plan): Send {
  return (args) => {
    const result = observe(() => exchange(plan, plainRequest(plan, args)), plan.options);
    return untilAborted(result, plan, args);
  };
}
