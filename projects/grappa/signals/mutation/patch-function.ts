import { Injector, isSignal, ResourceRef } from '@angular/core';
import {
  CachedEndpoint,
  declaredCallOf,
  DeclaredEndpoint,
  endpointsNamedBy,
  fail,
  isPromise,
} from 'ngx-grappa/internal';
import { Observable } from 'rxjs';
import type { RestPages } from '../pages/rest-pages';
import { argsKeyOf, Patch, PATCHABLE, Patchable } from '../query/patch';
import { Queries } from '../query/queries';

declare const ngDevMode: boolean;

/**
 * Shows a change in a `restResource` or `restPages`. Under `Live` it also takes a call, or an endpoint for all its
 * queries. `fn` may run again, so keep it pure.
 */
export interface PatchFunction {
  <T>(target: Observable<T> | ((...args: never[]) => Observable<T>), fn: (value: T) => NoInfer<T>): void;
  <Item>(target: RestPages<Item>, fn: (items: NoInfer<Item>[]) => readonly NoInfer<Item>[]): void;
  <T>(target: ResourceRef<T>, fn: (value: Exclude<T, undefined>) => NoInfer<T>): void;
}

/** Gives a `patch` that adds its patches to the list. `injector` finds an endpoint that is a method. */
export function patchInto(patches: Patch[], injector: Injector | undefined): PatchFunction {
  return (target: object, fn: (value: never) => unknown): void => {
    const patch = apply(target, fn as Patch['fn'], injector);
    if (patch) patches.push(patch);
    const fault = patch?.fault();
    if (fault) throw fault;
  };
}

function apply(target: object | undefined, fn: Patch['fn'], injector: Injector | undefined): Patch | undefined {
  const own = (target as { [PATCHABLE]?: Patchable } | undefined)?.[PATCHABLE];
  if (own) return own.patch(fn);

  const call = declaredCallOf(target);
  const isEndpoint = typeof target === 'function' && !isSignal(target);
  if (isPromise(target)) {
    refuse('got a Promise.', ngDevMode && 'It is sent already. Use an endpoint that returns an Observable.');
  }
  if (!call && !isEndpoint) refuse('got no restResource or restPages, and no call or endpoint.');
  const endpoint = call ? live({ label: call.call.label, cached: call.cached }) : endpointOf(target!, injector);
  if (!endpoint) return undefined;
  const patch = new Patch(fn, { endpoint, args: call && argsKeyOf(call) });
  endpoint.injector.get(Queries).add(patch);
  return patch;
}

function endpointOf(fn: object, injector: Injector | undefined): CachedEndpoint | undefined {
  const endpoints = endpointsNamedBy(fn, injector);
  const inherited = endpoints.find(({ isInherited }) => isInherited);
  if (inherited) {
    refuse(
      `got ${inherited.label}, an inherited method.`,
      ngDevMode && 'That does not say which subclass is meant. Pass a call.',
    );
  }
  return endpoints.map(live)[0];
}

function live({ label, cached }: DeclaredEndpoint): CachedEndpoint {
  if (!cached?.isLive) refuse(`needs ${label} to be a read under Live.`);
  return cached;
}

function refuse(problem: string, remedy?: string | false): never {
  fail('argument', `restMutation: patch ${problem}`, remedy);
}
