import { HttpHandlerFn, HttpResponse } from '@angular/common/http';
import { Injector, runInInjectionContext } from '@angular/core';
import { filter, map, Observable } from 'rxjs';
import { Endpoint, labelOf } from '../declare/registry';
import { labelled } from '../errors/fail';
import { RestCall, RestRequest } from '../feature/call';
import { FeatureStep } from '../feature/definition';
import { AFTER_REQUEST_STAGE } from '../feature/stage';
import { RestOptions } from '../options/options';
import { buildRequest } from '../request/build-request';
import { draftRequest } from '../request/draft';
import { optionSteps } from '../response/option-steps';
import { injectHttpClient } from '../setup/http-client';
import { checkEndpoint, warnOfLostProgress } from './check-endpoint';
import { compileLayers } from './layers';
import { mergeOptions, placesOf } from './places';
import { Plan } from './plan';
import { stepsOf } from './steps';

declare const ngDevMode: boolean;

/** Makes one call. */
export type Send = (args: readonly unknown[]) => Observable<unknown>;

type Wrapper<In, Out> = (input: In, next: (input: In) => Out) => Out;

/** Works out an endpoint's plan, and nests its steps into one function. */
export function compile(
  client: object,
  endpoint: Endpoint,
  injector: Injector,
  callOptions: readonly RestOptions[],
): Send {
  const run = <T>(fn: () => T): T => runInInjectionContext(injector, fn);
  const label = labelOf(client, endpoint.name);
  try {
    return run(() => {
      const places = placesOf(client, endpoint, callOptions);
      const options = mergeOptions(places);
      const plan: Plan = {
        endpoint,
        options,
        call: { client, member: endpoint.name, label, method: endpoint.method, template: endpoint.endpoint },
        run,
        headers: compileLayers(places, 'headers', run),
        params: compileLayers(places, 'params', run),
      };
      if (ngDevMode) checkEndpoint(plan);
      return nest(
        plan,
        [...optionSteps(plan), ...stepsOf(places, plan)].sort((a, b) => a.stage - b.stage),
      );
    });
  } catch (error) {
    throw labelled(label, 'declaration', error);
  }
}

function nest(plan: Plan, steps: readonly FeatureStep[]): Send {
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
    (request: RestRequest) => exchange(buildRequest(plan, request)),
    (step) => step.request,
  );
  const events = wrap(
    (call: RestCall): Observable<unknown> =>
      new Observable((subscriber) => send(draftRequest(plan, call.args)).subscribe(subscriber)),
    (step) => step.stage > AFTER_REQUEST_STAGE && step.call,
  );
  const { observe, reportProgress } = plan.options;
  const select = (call: RestCall): Observable<unknown> => {
    if (reportProgress || observe === 'events') return events(call);
    const responses = events(call).pipe(filter((event) => event instanceof HttpResponse));
    return observe === 'response' ? responses : responses.pipe(map((response) => response.body));
  };
  const outermost = wrap(select, (step) => step.stage <= AFTER_REQUEST_STAGE && step.call);
  return (args) => outermost({ ...plan.call, args });
}
