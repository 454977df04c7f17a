import { HttpClient, HttpContextToken, HttpErrorResponse, HttpHandler, HttpRequest } from '@angular/common/http';
import { inject, Injectable, Injector, PLATFORM_ID } from '@angular/core';
import { catchError } from 'rxjs';
import { createFetchBackend, decorateBackend, fetchOf, isStockBackend, isXhrBackend } from '../angular-internals';
import { copyContext } from './copy-context';

type Send = HttpHandler['handle'];

const REVALIDATES = /* @__PURE__ */ new HttpContextToken(() => false);

/**
 * The browser's cache knows nothing of users or of writes to other URLs. This makes it ask the server, by ETag or date,
 * and it then shows a 304 as the response that it has kept. Nothing here may need a CORS preflight.
 */
@Injectable({ providedIn: 'root' })
export class BrowserCache {
  private readonly injector = inject(Injector);
  private readonly inBrowser = inject(PLATFORM_ID, { optional: true }) === 'browser';
  private ownFetch?: HttpHandler;

  /** Marks a request of this client. The mark acts at the backend, where the URL is final. */
  revalidate(request: HttpRequest<unknown>, http: HttpClient): HttpRequest<unknown> {
    if (!this.inBrowser || !/^(GET|HEAD)$/.test(request.method) || request.context.has(REVALIDATES)) return request;
    decorateBackend(http, BrowserCache, (backend, send) => this.revalidating(backend, send));
    return request.clone({ context: copyContext(request.context).set(REVALIDATES, true) });
  }

  private revalidating(backend: HttpHandler, send: Send): Send {
    if (!fetchOf(backend) && !isXhrBackend(backend)) return send;
    const canFetch = isStockBackend(backend) && typeof fetch !== 'undefined';
    return (request) => {
      // The fetch backend has this option from Angular 20.1 on.
      const options: { cache?: string; body: unknown } = request;
      if (!request.context.has(REVALIDATES) || options.cache) return send(request);
      if (fetchOf(backend) && 'cache' in options) return send(request.clone({ cache: 'no-cache' } as object));

      // Another origin would have to allow the header.
      const isAtHome = new URL(request.url, document.baseURI).origin === location.origin;
      if (!isAtHome) return canFetch ? this.byFetch(request) : send(request);
      if (request.headers.has('Cache-Control')) return send(request);
      return send(request.clone({ setHeaders: { 'Cache-Control': 'max-age=0' } })).pipe(
        catchError((error: HttpErrorResponse) => {
          // A redirect to another origin fails in the same way as a lost connection.
          if (canFetch && error.status === 0 && error.error?.type === 'error') return this.byFetch(request);
          throw error;
        }),
      );
    };
  }

  private byFetch(request: HttpRequest<unknown>): ReturnType<Send> {
    this.ownFetch ??= createFetchBackend(this.injector, { cache: 'no-cache' });
    return this.ownFetch.handle(request);
  }
}

/** For `Caller.aroundAttempt`. Neither the browser's cache nor Angular's transfer cache may answer. */
export function pastAllCaches(request: HttpRequest<unknown>, next: Send, http: HttpClient): ReturnType<Send> {
  return next(inject(BrowserCache).revalidate(request.clone({ transferCache: false }), http));
}
