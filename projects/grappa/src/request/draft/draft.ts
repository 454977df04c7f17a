import { bindArguments } from '../../arguments/bind-arguments';
import { hasCallbackShape } from '../../arguments/callback';
import { Clues, Roles, rolesOf } from '../../arguments/roles';
import { Route } from '../../arguments/route';
import { RestCall, RestRequest } from '../../contract/call';
import { valueOf } from '../../contract/per-call';
import { Bound, CallInput } from '../../contract/signature';
import { CALL, RequestParts } from '../../contract/unencoded';
import { labelled } from '../../errors/fail';
import { assign } from '../../values/record';
import { mergeHeaders } from '../headers';
import { Plan, routeOf } from '../request-plan';

/** How the arguments of a request were read. */
export interface Reading {
  readonly route: Route;
  readonly clues: Clues;
  readonly roles: Roles;
  readonly bound: Bound;
}

export const READING = /* @__PURE__ */ Symbol();

/** A request that steps may change before it is built. */
export interface Draft extends RestRequest {
  /** A feature that makes a request of its own leaves this out. */
  [READING]?: Reading;
  [CALL]?: RestCall;
}

/** Makes the request of one subscription. */
export function draftRequest(plan: Plan, call: RestCall): Draft {
  const { name, method, template: endpoint, options: declared } = plan.endpoint;
  const args = call.args.slice();
  const request: Draft = {
    baseUrl: valueOf(plan.options.baseUrl, args, plan.run) ?? '',
    endpoint,
    method,
    args,
    headers: plan.headers(args),
    params: plan.params(args),
    body: undefined,
    emptyBody: !!plan.options.emptyBody,
    methodDescriptor: { name, method, endpoint, options: declared },
    [READING]: undefined,
    [CALL]: call,
  };
  const { params, headers, body } = onRoute(plan, request, readArguments).bound;
  if (params) request.params = assign(request.params, params);
  if (headers) request.headers = mergeHeaders([...Object.entries(request.headers), ...Object.entries(headers)]);
  request.body = body;
  return request;
}

/** Reads the request's arguments as they are now, and notes the result on it. */
export function readArguments(plan: Plan, route: Route, request: RequestParts & Pick<Draft, typeof READING>): Reading {
  const { signature } = plan;
  const clues = cluesOf(plan, request);
  const roles = rolesOf(signature, route, request, clues);
  request[READING] = { route, clues, roles, bound: bindDraft(plan, route, roles, request) };
  return request[READING];
}

/** Adds what a binder gives to what the roles give. */
export function bindDraft({ signature: { binder } }: Plan, route: Route, roles: Roles, call: CallInput): Bound {
  const bound = bindArguments(route, roles, call.args);
  binder?.bind(call, route.variables, bound);
  if (call.emptyBody) bound.body = undefined;
  return bound;
}

export function cluesOf({ signature }: Plan, request: Pick<Draft, 'args' | typeof READING>): Clues {
  return request[READING]?.clues ?? { callback: hasCallbackShape(request.args), read: signature.read };
}

/** Runs library code on the request's route, and names the member in what it throws. */
export function onRoute<T>(plan: Plan, request: Draft, fn: (plan: Plan, route: Route, request: Draft) => T): T {
  const base = valueOf(request.baseUrl, request.args, plan.run) ?? '';
  try {
    return fn(plan, routeOf(plan, base, request.endpoint), request);
  } catch (error) {
    throw labelled(plan.call.label, 'argument', error);
  }
}
