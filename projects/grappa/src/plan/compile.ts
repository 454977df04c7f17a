import { HttpClient } from '@angular/common/http';
import { Injector, runInInjectionContext } from '@angular/core';
import { checkEndpoint } from '../checks/check-endpoint';
import { RestOptions } from '../contract/options';
import { Run } from '../contract/per-call';
import { labelled } from '../errors/fail';
import { Endpoint } from '../registry/declarations';
import { labelOf } from '../registry/label';
import { Plan } from '../request/request-plan';
import { optionSteps } from '../response/option-steps';
import { entriesOf } from './merge-entries';
import { nest, Send } from './nest';
import { mergeOptions, placesOf } from './places';
import { stepsOf } from './steps';

declare const ngDevMode: boolean;

/** Works out an endpoint's plan, and nests its steps into one function. */
export function compile(
  client: object,
  endpoint: Endpoint,
  callOptions: readonly RestOptions[],
  injector: Injector,
  injectHttp: () => HttpClient,
): Send {
  const run: Run = (fn) => runInInjectionContext(injector, fn);
  const { name: member, method, template } = endpoint;
  const label = labelOf(client, member);
  try {
    return run(() => {
      const places = placesOf(client, endpoint, callOptions);
      const options = mergeOptions(places);
      const plan: Plan = {
        endpoint,
        places,
        options,
        call: { client, member, label, method, template },
        run,
        init: { ...options, headers: undefined, params: undefined },
        headers: entriesOf(places, 'headers', run),
        params: entriesOf(places, 'params', run),
      };
      if (ngDevMode) checkEndpoint(plan);
      const steps = [...optionSteps(options, run), ...stepsOf(plan)].sort((a, b) => a.stage - b.stage);
      return nest(plan, steps, injectHttp());
    });
  } catch (error) {
    throw labelled(label, 'declaration', error);
  }
}
