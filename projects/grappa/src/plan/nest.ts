import { HttpEvent, HttpHandlerFn, HttpResponse } from '@angular/common/http';
import { Observable } from 'rxjs';
import { RestCall, RestRequest } from '../feature/call';
import { FeatureStep } from '../feature/definition';
import { AFTER_REQUEST_STAGE } from '../feature/stage';
import { buildRequest } from '../request/build-request';
import { draftRequest, onRoute } from '../request/draft';
import { injectHttpClient } from '../setup/http-client';
import { warnOfLostProgress } from './check-endpoint';
import { callOf, Plan } from './plan';

declare const ngDevMode: boolean;

/** Makes one call. */
export type Send = (args: readonly unknown[]) => Observable<unknown>;

type Wrapper<In, Out> = (input: In, next: (input: In) => Out) => Out;
type Events = Observable<HttpEvent<unknown>>;

/** Nests the steps, which are in order of stage, into one function. */
export function nest(plan: Plan, steps: readonly FeatureStep[]): Send {
  const wrap = <In, Out>(
    inner: (input: In) => Out,
    pick: (step: FeatureStep) => Wrapper<In, Out> | false | undefined,
  ): ((input: In) => Out) =>
    steps.reduceRight((next, step) => {
      const wrapper = pick(step);
      return wrapper ? (input) => plan.run(() => wrapper(input, next)) : next;
    }, inner);

  const client = injectHttpClient();
  const toClient: HttpHandlerFn = (request) => client.request(request);
  const exchange = wrap(ngDevMode ? warnOfLostProgress(plan, toClient) : toClient, (step) => step.http);
  const send = wrap(
    (request: RestRequest) => exchange(onRoute(plan, request, buildRequest)),
    (step) => step.request,
  );
  const start = (call: RestCall): Events => send(draftRequest(plan, call.args));
  const cold = (call: RestCall): Observable<unknown> => observe(() => start(call), 'events');
  const events = wrap(cold, (step) => step.stage > AFTER_REQUEST_STAGE && step.call);

  const what = plan.options.reportProgress ? 'events' : plan.options.observe;
  const select = (call: RestCall): Observable<unknown> => {
    // With no step between them, one subscriber both starts the request and picks from its events.
    const source = events === cold ? undefined : (events(call) as Events);
    return observe(() => source ?? start(call), what);
  };
  const outermost = wrap(select, (step) => step.stage <= AFTER_REQUEST_STAGE && step.call);
  return (args) => outermost(callOf(plan, args));
}

/** What `defer`, `filter` and `map` would do, at a third of their cost. */
function observe(start: () => Events, what: string | undefined): Observable<unknown> {
  return new Observable((subscriber) =>
    start().subscribe(
      what === 'events'
        ? subscriber
        : {
            next: (event) => event instanceof HttpResponse && subscriber.next(what === 'response' ? event : event.body),
            error: (error: unknown) => subscriber.error(error),
            complete: () => subscriber.complete(),
          },
    ),
  );
}
