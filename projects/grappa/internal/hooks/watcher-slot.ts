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

/** Holds the cache's watcher once the app has a cache. A feature could not reach the endpoints that lack it. */
export const WATCHER_SLOT = /* @__PURE__ */ new InjectionToken('Grappa watcher', {
  factory: (): { watcher?: RequestWatcher } => ({}),
});
