import { HttpResponse } from '@angular/common/http';
import { runInInjectionContext, untracked } from '@angular/core';
import { copy, currentCaller, idOf, keyOf, Users } from 'ngx-grappa/internal';
import { defer, identity, map, Observable } from 'rxjs';
import { MethodCall, MethodStep } from '../methods/on-method';
import { EndpointOptions } from './endpoint-steps';
import { Entry } from './entry';
import { Read } from './read';
import { serve } from './serve';
import { Store } from './store';
import { tagsOf } from './tags';
import { Events } from './watcher/after-write';
import { Trace, Watcher } from './watcher/watcher';

/** What a method has sent before the cache was asked, as one that gives a Promise does at its first call. */
const earlyTraces = /* @__PURE__ */ new WeakMap<MethodCall, Trace>();

/** Keeps the last value that a method's result emits, by the method's arguments, and shares a result under way. */
export function cachedMethod(options: EndpointOptions): Pick<MethodStep, 'around' | 'wrap'> {
  return {
    around: (run, call) => {
      if (!call.injector) return run();
      const store = call.injector.get(Store);
      const { watcher } = store;
      runInInjectionContext(call.injector, () => store.watchOwnClient());
      const trace: Trace = { passages: [] };
      earlyTraces.set(call, trace);
      watcher.methodTraces.add(trace);
      try {
        return watcher.inCachedMethod.with(true, run);
      } finally {
        watcher.methodTraces.delete(trace);
      }
    },
    wrap: (result, call) => (call.injector ? throughCache(result, call, options) : result),
  };
}

function throughCache(result: Observable<unknown>, call: MethodCall, options: EndpointOptions): Observable<unknown> {
  const { service, method, label, args, injector } = call;
  const [store, users] = [injector!.get(Store), injector!.get(Users)];
  const tags = tagsOf(options.tags, args);
  const target = `${idOf(service)} ${idOf(method)} ${keyOf(options.key ? options.key(...args) : args)}`;

  return defer(() => {
    untracked(() => users.check());
    const caller = currentCaller();
    const owner = { scope: store.scope?.current() ?? '', user: '' };
    const key = `${target} ${owner.scope}`;
    const read: Read = {
      key,
      settings: options,
      listener: caller?.load,
      asksServer: !!caller?.asksServer,
      mayKeep: true,
      track: identity,
      createEntry: () => new Entry(key, { endpoint: label, url: '' }, owner, undefined),
      addTags: (all) => tags.forEach((tag) => all.add(tag)),
      send: (trace) => {
        trace.passages.push(...(earlyTraces.get(call)?.passages.splice(0) ?? []));
        return traced(result, trace, store.watcher);
      },
    };
    return serve(store, read);
  }).pipe(map((event) => copy((event as HttpResponse<unknown[]>).body![0])));
}

/** Each value becomes a response. Its body is a list, as that of a response cannot be `undefined`. */
function traced(result: Observable<unknown>, trace: Trace, watcher: Watcher): Events {
  return new Observable((subscriber) => {
    watcher.methodTraces.add(trace);
    subscriber.add(() => watcher.methodTraces.delete(trace));
    const responses = result.pipe(map((value) => new HttpResponse({ body: [value] })));
    return watcher.inCachedMethod.with(true, () => responses.subscribe(subscriber));
  });
}
