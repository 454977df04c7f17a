import { HttpClient } from '@angular/common/http';
import { Injector, runInInjectionContext } from '@angular/core';
import { checkEndpoint } from '../checks/check-endpoint';
import { withWarnings } from '../checks/warnings/with-warnings';
import { optionFunctions } from '../contract/levels';
import { RestOptions } from '../contract/options';
import { Run } from '../contract/per-call';
import { labelled } from '../errors/fail';
import { Endpoint } from '../registry/declarations';
import { labelOf } from '../registry/label';
import { Plan, Send } from '../request/request-plan';
import { engine } from './engine-slot';
import { entriesOf } from './entries';
import { levelsOf, mergeOptions } from './levels';

declare const ngDevMode: boolean;

/** Works out an endpoint's plan, and gives the function that makes its calls. */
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
      const levels = levelsOf(client, endpoint, callOptions);
      const makeSend = engine(levels, client, endpoint);
      const given = levels.flat();
      const options = mergeOptions(levels);
      const read = Math.max(0, ...optionFunctions(given).map(({ length }) => length));
      const plan: Plan = {
        endpoint,
        options,
        signature: { ...options, read },
        call: { client, member, label, method, template },
        run,
        http: injectHttp(),
        noteWrite,
        init: { ...options },
        headers: entriesOf(given, 'headers', run),
        params: entriesOf(given, 'params', run),
      };
      if (ngDevMode) checkEndpoint(plan);
      const send = makeSend(plan);
      return ngDevMode ? withWarnings(plan, levels, send) : send;
    });
  } catch (error) {
    throw labelled(label, 'declaration', error);
  }
}
