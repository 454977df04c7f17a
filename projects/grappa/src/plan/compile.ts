import { HttpClient } from '@angular/common/http';
import { inject, Injector, runInInjectionContext, untracked } from '@angular/core';
import { ACTIVITY, Ambient, WATCHER_SLOT } from 'ngx-grappa/internal';
import { compileUrlPlan, UrlPlan } from '../arguments/url-plan';
import { checkEndpoint } from '../checks/check-endpoint';
import { RestOptions } from '../contract/options';
import { Run } from '../contract/per-call';
import { optionFunctions, Place } from '../contract/place';
import { Signature } from '../contract/signature';
import { Endpoint } from '../registry/declarations';
import { labelOf } from '../registry/label';
import { Plan } from '../request/request-plan';
import { Definition, Step } from './definition';
import { entriesOf, mergeOptions } from './merge-options';
import { placesOf } from './places';
import { definitionsInForce, stepsOf } from './steps';

declare const ngDevMode: boolean;

/** Works out the plan of an endpoint, and the steps of its features. Needs the client's injection context. */
export function compile(
  client: object,
  endpoint: Endpoint,
  callOptions: readonly RestOptions[],
  http: HttpClient,
): [Plan, Step[]] {
  const injector = inject(Injector);
  const run: Run = (fn) => untracked(() => runInInjectionContext(injector, fn));
  const { name: member, method, template } = endpoint;
  const call = { client, member, label: labelOf(client, member), method, template };

  const places = placesOf(client, endpoint, callOptions);
  const given = mergeOptions(places);
  if (ngDevMode) checkEndpoint(endpoint, given);
  const inForce = definitionsInForce(places);
  const transports = inForce.flatMap(({ definition }) => definition.ɵtransport ?? []);
  const options: RestOptions = Object.assign(given, ...transports.map((transport) => transport.options));
  const reroutes = transports.flatMap(({ reroute }) => reroute ?? []).sort((a, b) => a.layer - b.layer);
  const ownSignature = inForce.find(({ definition }) => definition.signature)?.definition.signature;
  const signature = ownSignature?.(call, options) ?? signatureOf(endpoint, options, places);

  const plan: Plan = {
    endpoint,
    call,
    places,
    options,
    signature,
    injector,
    run,
    http: reroutes.reduce((rerouted, { to }) => to(rerouted), http),
    // Angular's transfer cache would turn a Blob into an empty one.
    init: options.responseType === 'blob' ? { ...options, transferCache: false } : { ...options },
    headers: entriesOf(places, 'headers', run),
    params: entriesOf(places, 'params', run),
    urlPlanOf: urlPlanner(options, signature),
    starting: new Ambient(),
    kinds: inForce.flatMap(({ definition }) => kindsOf(definition)),
    activity: inject(ACTIVITY),
    watcherSlot: inject(WATCHER_SLOT),
  };
  return [plan, stepsOf(plan, inForce)];
}

function kindsOf({ kind, alias = kind, cancels = [] }: Definition): object[] {
  return [kind, alias, ...cancels.flatMap(kindsOf)];
}

function signatureOf({ member }: Endpoint, options: RestOptions, places: readonly Place[]): Signature {
  const { pathParams, query, body } = options;
  const binder = member?.parameters;
  const read = Math.max(0, ...optionFunctions(places).map(({ length }) => length));
  return { pathParams, query, body: binder?.body ?? body, binder, read };
}

function urlPlanner({ path }: RestOptions, { binder }: Signature): Plan['urlPlanOf'] {
  let last: UrlPlan | undefined;
  return (base, template) => {
    if (last?.base !== base || last.template !== template) last = compileUrlPlan(base, path, template, binder);
    return last;
  };
}
