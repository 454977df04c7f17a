import { DOCUMENT } from '@angular/common';
import { HttpClient, HttpContextToken, HttpEvent, HttpHandler, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { inject, Injectable, Injector, PLATFORM_ID } from '@angular/core';
import { createFetchBackend, decorateBackend, fetchOf, isStockBackend, isXhrBackend } from 'ngx-grappa/internal';
import { defer, filter, finalize, fromEvent, merge, NEVER, Observable, startWith } from 'rxjs';

type Send = HttpHandler['handle'];

/** A browser refuses a `keepalive` request once the bodies of all of them pass 64 KiB. Interceptors may add to one. */
const MAX_BYTES = 60_000;
/** About what the boundary and the headers of one part of a multipart body take. */
const BYTES_PER_PART = 400;

const KEPT_ALIVE = /* @__PURE__ */ new HttpContextToken(() => false);

/** Sends a request so that it outlives the page. */
@Injectable({ providedIn: 'root' })
export class KeepAlive {
  private readonly injector = inject(Injector);
  private readonly page = inject(PLATFORM_ID, { optional: true }) === 'browser' ? inject(DOCUMENT) : undefined;
  private bytesUnderWay = 0;

  /** A phone may end a hidden page without any further event, so that counts as closing. */
  get pageHides(): Observable<unknown> {
    const { page } = this;
    if (!page?.defaultView) return NEVER;
    const hidden = fromEvent(page, 'visibilitychange').pipe(
      startWith(null),
      filter(() => page.visibilityState === 'hidden'),
    );
    return merge(hidden, fromEvent(page.defaultView, 'pagehide'));
  }

  /** A body that is too large for that goes in the usual way. */
  send(request: HttpRequest<unknown>, http: HttpClient, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
    return defer(() => {
      const bytes = bytesOf(request);
      if (!this.page || this.bytesUnderWay + bytes > MAX_BYTES) return next(request);
      decorateBackend(http, KeepAlive, (backend, send) => this.keepingAlive(backend, send));
      this.bytesUnderWay += bytes;
      request.context.set(KEPT_ALIVE, true);
      return next(request.clone({ keepalive: true } as object)).pipe(finalize(() => (this.bytesUnderWay -= bytes)));
    });
  }

  /** XHR has no `keepalive`, and nor has the fetch backend before Angular 20. */
  private keepingAlive(backend: HttpHandler, send: Send): Send {
    if (!isStockBackend(backend) || !(isXhrBackend(backend) || fetchOf(backend)) || typeof fetch === 'undefined') {
      return send;
    }
    const byFetch = createFetchBackend(this.injector, { keepalive: true });
    return (request) => (request.context.has(KEPT_ALIVE) ? byFetch.handle(request) : send(request));
  }
}

function bytesOf(request: HttpRequest<unknown>): number {
  const body = request.serializeBody() ?? '';
  if (!(body instanceof FormData)) return new Blob([body as BlobPart]).size;
  let bytes = 0;
  body.forEach((part, name) => (bytes += new Blob([name, part]).size + BYTES_PER_PART));
  return bytes;
}
