import { HttpClient } from '@angular/common/http';
import { Injector, runInInjectionContext } from '@angular/core';
import { checkEndpoint } from '../checks/check-endpoint';
import { withWarnings } from '../checks/warnings/with-warnings';
import { RestOptions } from '../contract/options';
import { Run } from '../contract/per-call';
import { optionFunctions, Place } from '../contract/place';
import { Signature } from '../contract/signature';
import { labelled } from '../errors/fail';
import { Endpoint } from '../registry/declarations';
import { labelOf } from '../registry/label';
import { Plan } from '../request/request-plan';
import { engineOf } from './engine-of';
import { entriesOf } from './entries';
import { nest, Send } from './nest';
import { mergeOptions, placesOf } from './places';

declare const ngDevMode: boolean;

/** Works out an endpoint's plan, and nests its steps into one function. */
export function compile(
  client: object,
  endpoint: Endpoint,
  callOptions: readonly RestOptions[],
  injector: Injector,
  injectHttp: () => HttpClient,
  noteWrite: () => void,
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
        signature: signatureOf(endpoint, options, places),
        call: { client, member, label, method, template },
        run,
        http: injectHttp(),
        init: { ...options, headers: undefined, params: undefined },
        headers: entriesOf(places, 'headers', run),
        params: entriesOf(places, 'params', run),
      };
      if (ngDevMode) checkEndpoint(plan);
      const wrap = engineOf(places)?.(plan);
      return nest(plan, noteWrite, ngDevMode ? withWarnings(plan, wrap) : wrap);
    });
  } catch (error) {
    throw labelled(label, 'declaration', error);
  }
}

function signatureOf({ member }: Endpoint, options: RestOptions, places: readonly Place[]): Signature {
  const { pathParams, query, body } = options;
  const binder = member?.parameters;
  const read = Math.max(0, ...optionFunctions(places).map(({ length }) => length));
  return { pathParams, query, body: binder?.body ?? body, binder, read };
}
