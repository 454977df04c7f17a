import { HttpParams } from '@angular/common/http';
import { labelled } from 'ngx-grappa/internal';
import { bindArguments } from '../../arguments/bind-arguments';
import { RolesOfCall } from '../../arguments/left-over';
import { Clues, hasCallbackShape, Roles, rolesOf } from '../../arguments/roles';
import { UrlPlan } from '../../arguments/url-plan';
import { RestCall, RestRequest } from '../../contract/call';
import { expectsBody, mayHaveBody } from '../../contract/methods';
import { RestOptions, toRead } from '../../contract/options';
import { Bound, CallInput, PassedOn } from '../../contract/signature';
import { assign } from '../../values/record';
import { mergeHeaders } from '../headers';
import { Plan } from '../request-plan';

/** How the arguments of a request were read. */
export interface Reading extends RolesOfCall {
  readonly bound: Bound;
}

export const READING = /* @__PURE__ */ Symbol();
export const OPTION_PARAMS = /* @__PURE__ */ Symbol();

/** A request that steps may change before it is built. */
export interface Draft extends RestRequest {
  /** A feature that makes a request of its own leaves this out. */
  [READING]?: Reading;
  /** The nearest `HttpParams` that a `params` option gave. */
  [OPTION_PARAMS]?: HttpParams;
}

/** Makes the request of one subscription. */
export function draftRequest(plan: Plan, call: RestCall, passedOn: PassedOn | undefined): Draft {
  const { name, method, template: endpoint, options: declared } = plan.endpoint;
  const args = call.args.slice();
  let optionParams: HttpParams | undefined;
  const request: Draft = {
    baseUrl: baseOf(plan, plan.options.baseUrl, args),
    endpoint,
    method,
    args,
    headers: plan.headers(args),
    params: plan.params(args, (given) => (optionParams = given)),
    body: undefined,
    emptyBody: !!plan.options.emptyBody,
    methodDescriptor: { name, method, endpoint, options: toRead(declared) },
    [READING]: undefined,
    [OPTION_PARAMS]: optionParams,
  };
  const { params, headers, body } = withUrlPlan(plan, request, (_, urlPlan) =>
    readArguments(plan, urlPlan, request, cluesOf(plan, request, passedOn)),
  ).bound;
  if (params) request.params = assign(request.params, params);
  if (headers) request.headers = mergeHeaders([...Object.entries(request.headers), ...Object.entries(headers)]);
  request.body = body;
  return request;
}

/** Reads the request's arguments as they are now, and notes the result on it. */
export function readArguments(plan: Plan, urlPlan: UrlPlan, request: Draft, clues = cluesOf(plan, request)): Reading {
  const roles = rolesOf(plan.signature, urlPlan, request, clues);
  request[READING] = { urlPlan, clues, roles, bound: bindDraft(plan, urlPlan, roles, request) };
  return request[READING];
}

/** Adds what a binder gives to what the roles give. */
export function bindDraft(plan: Plan, urlPlan: UrlPlan, roles: Roles, call: CallInput): Bound {
  const bound = bindArguments(urlPlan, roles, call.args);
  plan.signature.binder?.bind(call, urlPlan.variables, bound);
  if (call.emptyBody) bound.body = emptyBodyOf(plan, call.method);
  return bound;
}

/** Set above the member, `'{}'` leaves a GET or a DELETE without a body. */
function emptyBodyOf({ options, endpoint }: Plan, method: string): object | undefined {
  const takesOne = endpoint.options.emptyBody === '{}' ? mayHaveBody(method) : expectsBody(method);
  return options.emptyBody === '{}' && takesOne ? {} : undefined;
}

export function cluesOf({ signature }: Plan, request: Draft, passedOn?: PassedOn): Clues {
  return request[READING]?.clues ?? { callback: hasCallbackShape(request.args), read: signature.read, passedOn };
}

/** Runs library code on the request's URL plan, and names the member in what it throws. */
export function withUrlPlan<T>(plan: Plan, request: Draft, fn: (plan: Plan, urlPlan: UrlPlan, request: Draft) => T): T {
  const base = baseOf(plan, request.baseUrl, request.args);
  try {
    return fn(plan, plan.urlPlanOf(base, request.endpoint), request);
  } catch (error) {
    throw labelled(plan.call.label, 'argument', error);
  }
}

/** A value from an `.env` file often has a space or a line break at its end. */
function baseOf({ run, call }: Plan, baseUrl: RestOptions['baseUrl'], args: readonly unknown[]): string {
  const base = (typeof baseUrl === 'function' ? run(() => baseUrl.call(call.client, ...args)) : baseUrl) ?? '';
  return typeof base === 'string' ? base.trim() : base;
}
