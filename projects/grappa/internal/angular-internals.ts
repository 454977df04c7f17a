import {
  FetchBackend,
  HttpClient,
  HttpContext,
  HttpHandler,
  HttpInterceptorFn,
  HttpRequest,
  withInterceptors,
  ɵwithHttpTransferCache,
} from '@angular/common/http';
import { inject, Injector, runInInjectionContext, ValueProvider } from '@angular/core';

// Nothing public adds an interceptor to a client that exists, or puts another backend under its interceptors. So this
// file relies on how HttpClient works inside. e2e/cells and the consumer apps guard it on each supported major.

declare const ngDevMode: boolean;
declare const ngServerMode: boolean | undefined;

const REPLACEMENT = /* @__PURE__ */ Symbol();

/** Angular's handler that runs the interceptors, and then its `backend`. */
interface Chain extends HttpHandler {
  readonly backend: HttpHandler;
  readonly injector: Injector;
  chain: unknown;
  readonly [REPLACEMENT]?: HttpHandler;
}

function handlerOf(http: HttpClient): HttpHandler | undefined {
  return (http as unknown as { handler?: HttpHandler }).handler;
}

function isChain(handler: HttpHandler | undefined): handler is Chain {
  return !!handler && 'chain' in handler && 'backend' in handler;
}

/** The client's chains of interceptors, nearest first. Under `withRequestsMadeViaParent()` there are several. */
function chainsFrom(handler: HttpHandler | undefined): Chain[] {
  return isChain(handler) ? [handler, ...chainsFrom(handler.backend)] : [];
}

/** The injectors that the client takes its interceptors from. */
export function chainInjectorsOf(http: HttpClient): Injector[] {
  return chainsFrom(handlerOf(http)).map(({ injector }) => injector);
}

/** What the client sends with, past all its interceptors. A test's own stand-in for HttpClient has none. */
export function backendOf(http: HttpClient): HttpHandler | undefined {
  return chainsFrom(handlerOf(http)).pop()?.backend ?? handlerOf(http);
}

/** Where an interceptor of the library stands. The app's own are at 0, and the transfer cache and the mock come last. */
export const Place = { First: -1, Watcher: 1, AfterWatcher: 2 } as const;

const places = /* @__PURE__ */ new WeakMap<HttpInterceptorFn, number>();

/** Adds an interceptor to a client, once. It gives false for a client that can have none, such as a test's stand-in. */
export function addInterceptor(http: HttpClient, interceptor: HttpInterceptorFn, place: number): boolean {
  const chain = chainsFrom(handlerOf(http)).at(place < 0 ? 0 : -1);
  if (!chain) return false;
  const { provide } = withInterceptors([interceptor]).ɵproviders[0] as ValueProvider;
  const all: HttpInterceptorFn[] = chain.injector.get(provide);
  places.set(interceptor, place);
  if (!all.includes(interceptor)) all.push(interceptor);
  all.sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
  // A handler builds its chain again at its next request.
  chain.chain = null;
  return true;
}

export interface TransferOptions {
  readonly includeHeaders?: string[];
  readonly includeRequestsWithAuthHeaders?: boolean;
  readonly filter?: (request: HttpRequest<unknown>) => boolean;
}

/** The options of Angular's transfer cache, if the app has one. A browser's production build has no use for them. */
export function injectTransferOptions(): TransferOptions | null {
  if (typeof ngServerMode === 'undefined' || ngServerMode || ngDevMode) {
    const [{ provide }] = ɵwithHttpTransferCache({}) as ValueProvider[];
    return inject(provide, { optional: true });
  }
  return null;
}

// These go by shape, as naming the two classes would put both into every bundle.

/** The function that Angular's fetch backend sends with, or nothing for another backend. */
export function fetchOf(backend: HttpHandler): typeof fetch | undefined {
  return (backend as { fetchImpl?: typeof fetch }).fetchImpl;
}

export function isXhrBackend(backend: HttpHandler): boolean {
  return 'xhrFactory' in backend;
}

/** Whether no subclass has a say in how it sends. */
export function isStockBackend(backend: HttpHandler): boolean {
  return prototypesOf(backend).filter((one) => Object.hasOwn(one, 'handle')).length === 1;
}

/** Makes a fetch backend that adds these options to each request. Before Angular 20.1 a request cannot carry them. */
export function createFetchBackend(injector: Injector, added: RequestInit = {}): HttpHandler {
  const backend = runInInjectionContext(injector, () => new FetchBackend());
  const send = fetchOf(backend)!;
  const fetchImpl: typeof fetch = (url, init) => send(url, { ...init, ...added });
  return Object.assign(backend, { fetchImpl });
}

const decorated = /* @__PURE__ */ new WeakMap<HttpHandler, object[]>();

/** Wraps the backend that sends for a client, once for each `owner`. That also reaches hand-written code. */
export function decorateBackend(
  http: HttpClient,
  owner: object,
  wrap: (backend: HttpHandler, send: Send) => Send,
): void {
  const backend = ownBackends.get(http) ?? backendOf(originals.get(http) ?? http);
  const owners = (backend && decorated.get(backend)) ?? [];
  if (!backend || owners.includes(owner)) return;
  decorated.set(backend, [...owners, owner]);
  backend.handle = wrap(backend, backend.handle.bind(backend));
}

/** The backend that sends for a view, where that is not the app's. */
const ownBackends = /* @__PURE__ */ new WeakMap<HttpClient, HttpHandler | undefined>();

/** A view of the client that sends with this backend alone. */
export function withOwnBackend(http: HttpClient, backend: HttpHandler): HttpClient {
  const view = withBackend(http, () => backend);
  if (view !== http) ownBackends.set(view, backend);
  return view;
}

/** The app's own client behind each view that `withBackend` has made. */
const originals = /* @__PURE__ */ new WeakMap<HttpClient, HttpClient>();

/** A view of the client that has the same interceptors over another backend. The client itself sends as before. */
export function withBackend(http: HttpClient, replace: (backend: HttpHandler) => HttpHandler): HttpClient {
  const handler = handlerOf(http);
  if (!handler) return http;
  const original = originals.get(http) ?? http;
  const view: HttpClient = Object.create(original, { handler: { value: rebase(handler, replace) } });
  originals.set(view, original);
  ownBackends.set(view, ownBackends.get(http));
  // An override must not run on the view, which lacks its #private fields and would keep what it writes.
  const request = belowSubclass(original, 'request', (sent) =>
    Reflect.apply(HttpClient.prototype.request, view, [sent]),
  );
  return request ? Object.assign(view, { request }) : view;
}

function rebase(handler: HttpHandler, replace: (backend: HttpHandler) => HttpHandler): HttpHandler {
  if (!isChain(handler)) return replace(handler);
  const { backend } = handler;
  const replacement = rebase(handler[REPLACEMENT] ?? backend, replace);
  return Object.create(handler, {
    [REPLACEMENT]: { value: replacement },
    backend: {
      // While it builds its chain, Angular compares the backend with the parent's handler.
      get(this: Chain): HttpHandler {
        return this.chain ? replacement : backend;
      },
    },
  });
}

type Send = HttpHandler['handle'];
type Method = (this: object, ...args: unknown[]) => unknown;

/** On a prototype that `belowSubclass` has inserted: what replaces Angular's method, by the context of the request. */
const DETOURS = /* @__PURE__ */ Symbol();
type Detours = WeakMap<HttpContext, Send>;

/**
 * For an instance of the app's subclass of one of Angular's classes. The result sends through the app's override of a
 * method, where `super` then leads to `replacement`. It gives nothing if the method has no override.
 */
export function belowSubclass(instance: object, method: 'request' | 'handle', replacement: Send): Send | undefined {
  const holders = prototypesOf(instance).filter((one) => Object.hasOwn(one, method) && !Object.hasOwn(one, DETOURS));
  // The last holder is the prototype of Angular's class.
  const override = holders.at(-2);
  if (!override) return undefined;
  const detours = (override as { [DETOURS]?: Detours })[DETOURS] ?? insertDetours(override, method);
  return (request) => {
    detours.set(request.context, replacement);
    return (instance as Record<string, Send>)[method](request);
  };
}

function prototypesOf(value: object): object[] {
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype ? [prototype, ...prototypesOf(prototype)] : [];
}

/** Inserts a prototype between the override and Angular's class. Any other request passes it unchanged. */
function insertDetours(override: object, method: string): Detours {
  const parent: Record<string, Method> = Object.getPrototypeOf(override);
  const detours: Detours = new WeakMap();
  const send: Method = function (...args) {
    const [request] = args;
    const detour = request instanceof HttpRequest && detours.get(request.context);
    return detour ? detour(request) : parent[method].apply(this, args);
  };
  const members = { [DETOURS]: { value: detours }, [method]: { value: send, writable: true, configurable: true } };
  Object.setPrototypeOf(override, Object.create(parent, members));
  return detours;
}
