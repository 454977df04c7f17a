import { HttpClient, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { InjectionToken } from '@angular/core';

export interface RequestWatcher {
  /** A declared call is about to hand this request to the interceptors of this client. */
  beforeAttempt(request: HttpRequest<unknown>, http: HttpClient): void;
  /** A write has ended that was sent before the app had a cache. */
  afterEarlyWrite(request: HttpRequest<unknown>): void;
  /** Runs after the app's interceptors. A mock that is listed among those has to run it itself. */
  readonly afterInterceptors: HttpInterceptorFn;
}

export interface WatcherSlot {
  /** It is here once the app has a cache. */
  watcher?: RequestWatcher;
  /** It is here once a write may be sent again, and gets the client of each declared write. */
  beforeWrite?: (http: HttpClient) => void;
}

/** Holds what watches all of an app's requests. A feature could not reach the endpoints that lack it. */
export const WATCHER_SLOT = /* @__PURE__ */ new InjectionToken('Grappa watcher', {
  factory: (): WatcherSlot => ({}),
});
