import { Injector, runInInjectionContext, untracked } from '@angular/core';
import { Ambient, DECLARED_ENDPOINT, DeclaredEndpoint, fail, labelled } from 'ngx-grappa/internal';
import { Observable } from 'rxjs';
import { pipelineOf } from '../call/pipeline';
import { Pipeline } from '../call/subscriptions';
import { RestOptions } from '../contract/options';
import { PassedOn } from '../contract/signature';
import { compile } from '../plan/compile';
import { Endpoint, Key } from '../registry/declarations';
import { labelOf } from '../registry/label';
import { findEndpoint } from '../registry/registry';
import { injectorOf, Plans, stateOf } from './client-state';
import { injectHttpClient } from './http-client';

declare const ngDevMode: boolean;

/** A `withOptions` view: options for the calls that are made on `client` while the view runs one of its members. */
export interface View {
  readonly client: object;
  readonly options: readonly RestOptions[];
  readonly plans: Plans;
}

interface Member {
  (...args: unknown[]): unknown;
  [DECLARED_ENDPOINT]?: () => DeclaredEndpoint | undefined;
}

/** A member runs on the client itself, with the caller's own arguments, so no parameter could carry the view. */
export const activeView = /* @__PURE__ */ new Ambient<View>();

/** Calls an endpoint. Whatever goes wrong arrives on the error channel. */
export function invoke(
  client: object,
  endpoint: Endpoint,
  args: readonly unknown[],
  given?: Injector,
  passedOn?: PassedOn,
): ReturnType<Pipeline['send']> {
  const view = viewOn(client);
  const call = (): ReturnType<Pipeline['send']> =>
    pipelineFor(client, endpoint, given, view, endpoint.member?.parameters?.options?.(args)).send(args, passedOn);
  try {
    // The call may be made in a computed, where a filter could not write to a signal. And a call that a filter or a
    // feature makes does not belong to the view.
    return untracked(() => activeView.with(undefined, call));
  } catch (error) {
    return endpoint.options.promise ? Promise.reject(error) : new Observable((subscriber) => subscriber.error(error));
  }
}

/** Lets the cache find the queries of `api.list`, whether or not this client has called it. */
export function describeEndpoint(client: object, endpoint: Endpoint, given?: Injector): DeclaredEndpoint {
  const { facts } = untracked(() => pipelineFor(client, endpoint, given, viewOn(client), undefined));
  return { label: labelOf(client, endpoint.name), cached: facts.cached };
}

/** The same for a member, which may be no endpoint. */
export function describeMember(client: object, key: Key): DeclaredEndpoint | undefined {
  const endpoint = findEndpoint(client, key);
  return endpoint && describeEndpoint(client, endpoint);
}

/** Ties the function of a field to its client, so that `switchMap(api.find)` and `cache.invalidate(api.find)` work. */
export function boundMember(client: object, key: Key, call: (args: unknown[]) => unknown): Member {
  const member: Member = (...args) => call(args);
  member[DECLARED_ENDPOINT] = () => describeMember(client, key);
  return member;
}

function viewOn(client: object): View | undefined {
  return activeView.current?.client === client ? activeView.current : undefined;
}

/** Compiles an endpoint once for each client and each view. A plan with the call's own options serves no other call. */
function pipelineFor(
  client: object,
  endpoint: Endpoint,
  given: Injector | undefined,
  view: View | undefined,
  own: RestOptions | undefined,
): Pipeline {
  const state = stateOf(client);
  // A fallback is looked up for each call, as the app that it finds may be gone by the next.
  const injector = given ?? state.injector ?? injectorOf(client) ?? noInjector(client, endpoint);
  const plans = own ? undefined : (view ?? state).plans;
  const known = plans?.get(endpoint);
  if (known?.plan.injector === injector) return known;
  const options = [...(view?.options ?? []), ...(own ? [own] : [])];
  try {
    const pipeline = runInInjectionContext(injector, () =>
      pipelineOf(...compile(client, endpoint, options, injectHttpClient())),
    );
    plans?.set(endpoint, pipeline);
    return pipeline;
  } catch (error) {
    throw labelled(labelOf(client, endpoint.name), 'declaration', error);
  }
}

function noInjector(client: object, { name }: Endpoint): never {
  fail(
    'setup',
    `${labelOf(client, name)}: no injector.`,
    ngDevMode &&
      'The client was made with "new" outside an injection context, and there is not exactly one live browser app with GrappaModule or provideGrappa(). Get it with inject(), or make it inside runInInjectionContext().',
  );
}
