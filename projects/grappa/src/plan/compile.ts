import { Injector, runInInjectionContext } from '@angular/core';
import { Endpoint, labelOf } from '../declare/registry';
import { labelled } from '../errors/fail';
import { RestOptions } from '../options/options';
import { optionSteps } from '../response/option-steps';
import { checkEndpoint } from './check-endpoint';
import { compileLayers } from './layers';
import { nest, Send } from './nest';
import { mergeOptions, placesOf } from './places';
import { Plan } from './plan';
import { stepsOf } from './steps';

declare const ngDevMode: boolean;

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
        init: { ...options, headers: undefined, params: undefined },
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
