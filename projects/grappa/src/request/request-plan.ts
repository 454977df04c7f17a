import { HttpClient, HttpHeaders, HttpParams } from '@angular/common/http';
import { compileRoute, Route } from '../arguments/route';
import { RestCall } from '../contract/call';
import { RestOptions } from '../contract/options';
import { Run } from '../contract/per-call';
import { Place } from '../contract/place';
import { Signature } from '../contract/signature';
import { Endpoint } from '../registry/declarations';
import { Values } from '../values/kind';

/** All that is known about an endpoint of one client before it is called. A call only fills it in. */
export interface Plan {
  readonly endpoint: Endpoint;
  /** Where its options and features come from, farthest first. */
  readonly places: readonly Place[];
  readonly options: RestOptions;
  /** A feature may replace it while the plan is made. */
  signature: Signature;
  /** The part of a `RestCall` that every call shares. */
  readonly call: Omit<RestCall, 'args'>;
  readonly run: Run;
  /** A feature may replace it while the plan is made. */
  http: HttpClient;
  /** What each `HttpRequest` is made from. It keeps no reference to this, so one object serves them all. */
  readonly init: Omit<RestOptions, 'headers' | 'params'> & { headers?: HttpHeaders; params?: HttpParams };
  /** Each gives a new record. */
  readonly headers: (args: readonly unknown[]) => Values;
  readonly params: (args: readonly unknown[]) => Values;
  /** A base function or a filter can change the URL for any request, so the last route is kept. */
  route?: Route;
  /** A feature sees the request before it is encoded, and unlike a before-filter does not say what it changed. */
  mayChangeArguments?: boolean;
  /** In development builds: the stages at which its features have steps. */
  stages?: readonly number[];
}

export function routeOf(plan: Plan, base: string, template: string): Route {
  if (plan.route?.base !== base || plan.route.template !== template) {
    plan.route = compileRoute(base, plan.options.path, template, plan.signature.binder);
  }
  return plan.route;
}
