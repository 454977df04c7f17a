import { HttpClient, HttpEvent, HttpHandlerFn } from '@angular/common/http';
import { Observable } from 'rxjs';
import { warnOfLostProgress } from '../checks/check-endpoint';
import { RestCall, RestRequest } from '../contract/call';
import { FeatureStep } from '../contract/feature-definition';
import { AFTER_REQUEST_STAGE } from '../contract/stage';
import { buildRequest } from '../request/build-request';
import { draftRequest, onRoute } from '../request/draft';
import { Plan } from '../request/request-plan';
import { observe } from '../response/observe';

declare const ngDevMode: boolean;

/** Makes one call. */
export type Send = (args: readonly unknown[]) => Observable<unknown>;

type Wrapper<In, Out> = (input: In, next: (input: In) => Out) => Out;
type Events = Observable<HttpEvent<unknown>>;

/** Nests the steps, which are in order of stage, into one function. It builds from the network outwards. */
export function nest(plan: Plan, steps: readonly FeatureStep[], http: HttpClient): Send {
  const wrap = <In, Out>(inner: (input: In) => Out, wrappers: (Wrapper<In, Out> | undefined)[]): typeof inner =>
    wrappers.reduceRight<typeof inner>(
      (next, wrapper) => (wrapper ? (input) => plan.run(() => wrapper(input, next)) : next),
      inner,
    );
  const callSteps = (seeEvents: boolean): FeatureStep['call'][] =>
    steps.filter(({ stage }) => stage > AFTER_REQUEST_STAGE === seeEvents).map((step) => step.call);

  const toClient: HttpHandlerFn = (request) => http.request(request);
  const exchange = wrap(
    ngDevMode ? warnOfLostProgress(plan, toClient) : toClient,
    steps.map((step) => step.http),
  );
  const send = wrap(
    (request: RestRequest) => exchange(onRoute(plan, request, buildRequest)),
    steps.map((step) => step.request),
  );
  const start = (call: RestCall): Events => send(draftRequest(plan, call.args));
  const cold = (call: RestCall): Observable<unknown> => observe(() => start(call), 'events');
  const events = wrap(cold, callSteps(true));

  const what = plan.options.reportProgress ? 'events' : plan.options.observe;
  const select = (call: RestCall): Observable<unknown> => {
    // With no step between them, one subscriber both starts the request and picks from its events.
    if (events === cold) return observe(() => start(call), what);
    const source = events(call) as Events;
    return observe(() => source, what);
  };
  const outermost = wrap(select, callSteps(false));

  // Written out, as the Angular CLI turns an object spread into a loop that costs as much as the rest of a call.
  const { client, member, label, method, template } = plan.call;
  return (args) => outermost({ client, member, label, method, template, args });
}
