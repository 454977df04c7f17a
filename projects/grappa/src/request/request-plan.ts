import { HttpClient, HttpEvent, HttpRequest } from '@angular/common/http';
import { Observable } from 'rxjs';
import { compileRoute, Route } from '../arguments/route';
import { RestCall } from '../contract/call';
import { Levels } from '../contract/levels';
import { RestOptions } from '../contract/options';
import { Run } from '../contract/per-call';
import { Signature } from '../contract/signature';
import { RequestParts } from '../contract/unencoded';
import { Endpoint } from '../registry/declarations';
import { Values } from '../values/kind';

/** Makes one call. */
export type Send = (args: readonly unknown[]) => Observable<unknown>;

/** All that is known about an endpoint of one client before it is called. A call only fills it in. */
export interface Plan {
  readonly endpoint: Endpoint;
  readonly options: RestOptions;
  /** A feature may replace it while the plan is made. */
  signature: Signature;
  /** The part of a `RestCall` that every call shares. */
  readonly call: Omit<RestCall, 'args'>;
  readonly run: Run;
  /** A feature may replace it while the plan is made. */
  http: HttpClient;
  /** Tells the client that one of its writes has ended. */
  readonly noteWrite: () => void;
  /** A copy of the options that each `HttpRequest` is made from. It keeps no reference, so one object serves them all. */
  readonly init: object;
  /** Each gives a new record. */
  readonly headers: (args: readonly unknown[]) => Values;
  readonly params: (args: readonly unknown[]) => Values;
  /** A base function or a filter can change the URL for any request, so the last route is kept. */
  route?: Route;
  /** A feature sees the request before it is encoded, and unlike a before-filter does not say what it changed. */
  mayChangeArguments?: boolean;
  /** In development builds: the stages at which its features have steps. */
  stages?: readonly number[];
  /** In development builds: where its options come from. */
  levels?: Levels;
  /** In development builds. */
  warnings?: Warnings;
}

/** They only watch: a call goes as without them. */
export interface Warnings {
  /** Looks at a request that has been built, for what it lost on the way. */
  audit(route: Route, request: RequestParts): void;
  watch(request: HttpRequest<unknown>, events: Observable<HttpEvent<unknown>>): Observable<HttpEvent<unknown>>;
}

export function routeOf(plan: Plan, base: string, template: string): Route {
  if (plan.route?.base !== base || plan.route.template !== template) {
    plan.route = compileRoute(base, plan.options.path, template, plan.signature.binder);
  }
  return plan.route;
}
