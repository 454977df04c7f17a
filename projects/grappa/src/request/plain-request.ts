import { HttpRequest } from '@angular/common/http';
import { bindArguments } from '../arguments/bind-arguments';
import { hasCallbackShape } from '../arguments/callback';
import { rolesOf } from '../arguments/roles';
import { valueOf } from '../contract/per-call';
import { RequestParts } from '../contract/unencoded';
import { labelled } from '../errors/fail';
import { assign } from '../values/record';
import { buildRequest } from './build-request';
import { Plan, routeOf } from './request-plan';

declare const ngDevMode: boolean;

/** The request of one subscription, where no step can change it on the way. `draft/` has the one that they can. */
export function plainRequest(plan: Plan, args: readonly unknown[]): HttpRequest<unknown> {
  const { options, signature, call } = plan;
  const base = valueOf(options.baseUrl, args, plan.run) ?? '';
  const request: RequestParts = {
    endpoint: call.template,
    method: call.method,
    args: args.slice(),
    headers: plan.headers(args),
    params: plan.params(args),
    body: undefined,
    emptyBody: !!options.emptyBody,
  };
  try {
    const route = routeOf(plan, base, call.template);
    const roles = rolesOf(signature, route, request, { callback: hasCallbackShape(args), read: signature.read });
    const { params, body } = bindArguments(route, roles, args);
    if (params) request.params = assign(request.params, params);
    request.body = body;
    const built = buildRequest(plan, route, roles.variables, request);
    if (ngDevMode) plan.warnings!.audit(route, request);
    return built;
  } catch (error) {
    throw labelled(call.label, 'argument', error);
  }
}
