import { Bound } from '../declare/registry';
import { labelled } from '../errors/fail';
import { RestRequest } from '../feature/call';
import { Plan, valueOf } from '../plan/plan';
import { Route, routeOf } from '../plan/route';
import { bindArguments } from './bind-arguments';
import { mergeHeaders } from './headers';

/** Makes the request of one subscription. */
export function draftRequest(plan: Plan, callArgs: readonly unknown[]): RestRequest {
  const { endpoint, options } = plan;
  const args = [...callArgs];
  const request: RestRequest = {
    baseUrl: valueOf(options.baseUrl, args, plan.run) ?? '',
    endpoint: endpoint.endpoint,
    method: endpoint.method,
    args,
    headers: plan.headers(args),
    params: plan.params(args),
    body: undefined,
    emptyBody: !!options.emptyBody,
    methodDescriptor: {
      name: endpoint.name,
      method: endpoint.method,
      endpoint: endpoint.endpoint,
      options: endpoint.options,
    },
  };
  const { params, headers, body } = boundOf(plan, request);
  if (params) request.params = { ...request.params, ...params };
  if (headers) request.headers = mergeHeaders([...Object.entries(request.headers), ...Object.entries(headers)]);
  request.body = body;
  return request;
}

export function boundOf(plan: Plan, request: RestRequest): Bound {
  return onRoute(plan, request, (route) => bindArguments(plan, route, request));
}

/** Runs library code on the request's route, and names the member in what it throws. */
export function onRoute<T>(plan: Plan, request: RestRequest, fn: (route: Route) => T): T {
  const base = valueOf(request.baseUrl, request.args, plan.run) ?? '';
  try {
    return fn(routeOf(plan.endpoint, base, plan.options.path, request.endpoint));
  } catch (error) {
    throw labelled(plan.call.label, 'argument', error);
  }
}
