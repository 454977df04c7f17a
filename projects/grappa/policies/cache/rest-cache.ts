import {
  ENVIRONMENT_INITIALIZER,
  EnvironmentProviders,
  inject,
  Injectable,
  Injector,
  makeEnvironmentProviders,
} from '@angular/core';
import { GrappaError } from 'ngx-grappa';
import {
  DeclaredCall,
  declaredCallOf,
  DeclaredEndpoint,
  endpointsNamedBy,
  isPromise,
  Users,
} from 'ngx-grappa/internal';
import { Observable } from 'rxjs';
import { checkCount } from '../options';
import { linkTabs } from './across-tabs';
import { invalidateCall, peek, prefetch, setValue } from './by-call';
import { RestCacheOptions } from './options';
import { OPTIONS, Store } from './store';

declare const ngDevMode: boolean;

/** A member of a client, such as `api.list`. */
type Endpoint = (...args: never[]) => Observable<unknown> | PromiseLike<unknown>;

/**
 * What `Cached` and `Live` keep. A call that nobody has subscribed to names its entry.
 *
 * @remarks
 * To find an entry, the methods run the call as far as the cache, with its aspects
 * and filters, and with `isBackground` in its record. If a filter or the token is asynchronous, `peek` gives
 * `undefined`, and the other methods act a moment later. A Promise endpoint is sent as soon as it is called, so they
 * refuse it.
 *
 * @example
 * inject(RestCache).set(api.find(7), (user) => ({ ...user, name }));
 */
@Injectable({ providedIn: 'root' })
export class RestCache {
  /** @internal */
  readonly store = inject(Store);
  private readonly users = inject(Users);
  private readonly injector = inject(Injector);

  /** The value that is kept for a call, however old. It sends nothing, and is no signal. */
  peek<T>(call: Observable<T>): T | undefined {
    return peek(cachedCall(call, 'peek')) as T | undefined;
  }

  /** Gives a call a value, or changes the one that it has. A function is skipped if there is none. It sends nothing. */
  set<T>(call: Observable<T>, value: Exact<T> | ((last: T) => Exact<T>)): void {
    setValue(cachedCall(call, 'set'), value);
  }

  /**
   * Loads a call unless its value is fresh, so that a later reader has it at once. With `acceptStale`, it resolves at
   * once with a kept value of any age, and renews that behind.
   */
  prefetch<T>(call: Observable<T>, options: { acceptStale?: boolean } = {}): Promise<T> {
    const value = prefetch(cachedCall(call, 'prefetch'), !!options.acceptStale) as Promise<T>;
    // Nobody has to await it.
    value.catch(() => undefined);
    return value;
  }

  /** Outdates the entries with a tag, the entry of a call, or all entries of an endpoint. Those on show load again. */
  invalidate(...targets: (string | number | Observable<unknown> | Endpoint)[]): void {
    const cause = 'RestCache.invalidate';
    const tags = targets.flatMap((target) => {
      if (typeof target === 'string' || typeof target === 'number') return `${target}`;
      if (typeof target === 'function') {
        return endpointsNamedBy(target, this.injector).map((endpoint) => checked(endpoint, 'invalidate').cached!.tag);
      }
      if (target) invalidateCall(cachedCall(target, 'invalidate'), cause);
      return [];
    });
    if (tags.length || !targets.length) this.store.invalidate(tags, cause);
  }

  /** Forgets all responses, as after a sign-out. Each resource loses its value, and loads again. */
  clear(): void {
    this.store.hasChanged = true;
    this.store.forget(() => true);
    this.users.report({ former: 'anybody', isClear: true });
  }
}

/** Keeps a value from widening the type of the call. `NoInfer` needs a newer TypeScript than Angular 17.3 may have. */
type Exact<T> = [T][T extends unknown ? 0 : never];

function cachedCall(call: unknown, method: string): DeclaredCall {
  const declared = declaredCallOf(call);
  if (declared) {
    checked({ label: declared.call.label, cached: declared.cached }, method);
    return declared;
  }
  throw refusal(
    method,
    isPromise(call)
      ? 'a Promise is sent already, so it names no query. Use an endpoint that returns an Observable.'
      : 'this is no call of an endpoint. Pass the call itself, without pipe(). If it is one, subscribe to see why it fails.',
  );
}

function checked(endpoint: DeclaredEndpoint, method: string): DeclaredEndpoint {
  if (endpoint.cached) return endpoint;
  throw refusal(method, `${endpoint.label} is no read under Cached or Live. Add one of them.`);
}

function refusal(method: string, problem: string): GrappaError {
  return new GrappaError('argument', `RestCache.${method}: ${problem}`);
}

/**
 * Configures the cache, which also works without this. On a route, it gives the clients provided there their own.
 *
 * @remarks
 * The browser has a cache of its own, which knows nothing of users or of writes. So each request under `Cached`,
 * `Live` or `Authenticate` has the browser revalidate by ETag or date, even if the response has a `max-age`. No
 * interceptor sees a 304, and no preflight is needed.
 *
 * | Backend | How the request says so |
 * | --- | --- |
 * | `withFetch()`, from Angular 20.1 | By the option `cache: 'no-cache'` |
 * | XHR or an older Angular, on the page's origin | By the header `Cache-Control: max-age=0` |
 * | The same, on another origin | It goes by `fetch`, as that header would need a preflight |
 *
 * A redirect to another origin refuses that header, and looks like a lost connection. So after a network error, such
 * a request is tried once more by `fetch`.
 *
 * To let the browser answer, give the endpoint a `cache` option such as `'default'`. A backend of your own is never
 * swapped for `fetch`.
 *
 * @example
 * provideRestCache({ scope: () => inject(Account).id(), acrossTabs: true });
 */
export function provideRestCache(options: RestCacheOptions = {}): EnvironmentProviders {
  if (ngDevMode) {
    checkCount("provideRestCache's maxEntries", options.maxEntries ?? 0);
    checkCount("provideRestCache's maxBytes", options.maxBytes ?? 0);
  }
  // Resources follow the scope, and tabs each other, even before a cached endpoint is called.
  const start = (): void => {
    const store = inject(Store);
    if (options.acrossTabs) linkTabs(store);
  };
  return makeEnvironmentProviders([
    { provide: OPTIONS, useValue: options },
    Store,
    RestCache,
    { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: start },
  ]);
}
