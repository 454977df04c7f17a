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
import { fail } from './fail';
import { copyContext } from './http/copy-context';

// Nothing public adds an interceptor to a client that exists, or puts another backend under its interceptors. So this
// file relies on how HttpClient works inside. e2e/cells and the consumer apps guard it on each supported major.

declare const ngDevMode: boolean;
declare const ngServerMode: boolean | undefined;

type Send = HttpHandler['handle'];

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

function hasOverride(http: HttpClient): boolean {
  return http.request !== HttpClient.prototype.request;
}

/** Runs the interceptors now. `HttpClient.request` would only wrap the request again, unless the app has overridden it. */
export function handOver(http: HttpClient, request: HttpRequest<unknown>): ReturnType<Send> {
  return hasOverride(http) ? http.request(request) : handlerOf(http)!.handle(request);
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
export const enum Place {
  Detour = -2,
  First = -1,
  Watcher = 1,
  AfterWatcher = 2,
}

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

function prototypesOf(value: object): object[] {
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype ? [prototype, ...prototypesOf(prototype)] : [];
}

/** For a feature that sends in the backend's place, and so would skip what a subclass adds, such as a signature. */
export function refuseOverride(backend: HttpHandler, feature: string, stock: string): void {
  if (isStockBackend(backend)) return;
  fail(
    'setup',
    `${feature} cannot send through the app's override of HttpBackend.handle.`,
    ngDevMode && `Move that code into an interceptor. If this endpoint does not need it, add Backend(${stock}).`,
  );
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
  const rebased = rebase(handler, replace);
  const view: HttpClient = Object.create(original, { handler: { value: rebased } });
  originals.set(view, original);
  ownBackends.set(view, ownBackends.get(http));
  return hasOverride(original) ? Object.assign(view, { request: throughOverride(original, rebased) }) : view;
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

/** By the context of a request: the handler of the view that has sent it through the app's override of `request`. */
const detours = /* @__PURE__ */ new WeakMap<HttpContext, HttpHandler>();

const takeDetour: HttpInterceptorFn = (request, next) => {
  const handler = detours.get(request.context);
  // The view's handler runs this interceptor again, and has to find another context.
  return handler ? handler.handle(request.clone({ context: copyContext(request.context) })) : next(request);
};

/** An override has to run on the client itself, which has its #private fields. What it sends then turns to `handler`. */
function throughOverride(client: HttpClient, handler: HttpHandler): Send {
  if (!addInterceptor(client, takeDetour, Place.Detour)) {
    fail(
      'setup',
      "a feature needs another backend, and the app's subclass of HttpClient has no interceptors to reach it by.",
      ngDevMode && 'Give that subclass the HttpHandler of provideHttpClient(), or move its code into an interceptor.',
    );
  }
  return (request) => {
    detours.set(request.context, handler);
    return client.request(request);
  };
}
