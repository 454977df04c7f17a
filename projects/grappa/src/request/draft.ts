import { bindArguments } from '../arguments/bind-arguments';
import { Route } from '../arguments/route';
import { RestRequest } from '../contract/call';
import { valueOf } from '../contract/per-call';
import { labelled } from '../errors/fail';
import { Bound } from '../registry/declarations';
import { assign } from '../values/text';
import { mergeHeaders } from './headers';
import { Plan, routeOf } from './request-plan';

/** What the arguments gave to a draft, which saves the before-filters from working it out again. */
export const BOUND = /* @__PURE__ */ Symbol();

export interface Draft extends RestRequest {
  [BOUND]?: Bound;
}

/** Makes the request of one subscription. */
export function draftRequest(plan: Plan, callArgs: readonly unknown[]): Draft {
  const {
    endpoint: { name, method, template: endpoint, options: declared },
    options,
  } = plan;
  const args = callArgs.slice();
  const request: Draft = {
    baseUrl: valueOf(options.baseUrl, args, plan.run) ?? '',
    endpoint,
    method,
    args,
    headers: plan.headers(args),
    params: plan.params(args),
    body: undefined,
    emptyBody: !!options.emptyBody,
    methodDescriptor: { name, method, endpoint, options: declared },
  };
  const { params, headers, body } = (request[BOUND] = onRoute(plan, request, bindArguments));
  if (params) request.params = assign(request.params, params);
  if (headers) request.headers = mergeHeaders([...Object.entries(request.headers), ...Object.entries(headers)]);
  request.body = body;
  return request;
}

/** Runs library code on the request's route, and names the member in what it throws. */
export function onRoute<T>(
  plan: Plan,
  request: RestRequest,
  fn: (plan: Plan, route: Route, request: RestRequest) => T,
): T {
  const base = valueOf(request.baseUrl, request.args, plan.run) ?? '';
  try {
    return fn(plan, routeOf(plan, base, request.endpoint), request);
  } catch (error) {
    throw labelled(plan.call.label, 'argument', error);
  }
}
