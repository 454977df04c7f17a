import { HttpClient, HttpHandlerFn, HttpRequest, HttpResponseBase } from '@angular/common/http';
import * as core from '@angular/core';
import { inject, Injectable, Injector, PLATFORM_ID, ProviderToken } from '@angular/core';
import { GrappaError } from 'ngx-grappa';
import { createFetchBackend, decorateBackend, isAtOriginOf, isStockBackend, isXhrBackend } from 'ngx-grappa/internal';
import { tap } from 'rxjs';
import { Events } from '../exchange/parts';

declare const ngServerMode: boolean | undefined;

/** The request for the page that a server is rendering, and the response to it. */
@Injectable({ providedIn: 'root' })
export class PageRequest {
  private readonly request = injectOnServer<Request>('REQUEST');
  private readonly response = injectOnServer<ResponseInit>('RESPONSE_INIT');
  private readonly injector = inject(Injector);

  /** It is absent in a browser, and while a page is prerendered. */
  get isPresent(): boolean {
    return !!this.request;
  }

  /** The server's stand-in for XHR refuses to send cookies, as a browser's does. */
  prepare(http: HttpClient): void {
    if (!this.request) return;
    decorateBackend(http, PageRequest, (backend, send) => {
      if (!isXhrBackend(backend) || !isStockBackend(backend)) return send;
      const byFetch = createFetchBackend(this.injector);
      return (request) => (request.headers.has('Cookie') ? byFetch.handle(request) : send(request));
    });
  }

  mayForward(request: HttpRequest<unknown>, origins: readonly string[]): boolean {
    const { url } = this.request!;
    const { credentials } = request as { credentials?: string };
    return credentials !== 'omit' && isAtOriginOf(request.url, [url, ...origins], url);
  }

  /** Even a page for nobody is private, as a shared cache would give it to those who are signed in. */
  send(request: HttpRequest<unknown>, next: HttpHandlerFn): Events {
    this.changeHeaders((headers) => headers.set('Cache-Control', 'private, no-store'));
    const cookies = request.headers.get('Cookie') ?? this.request!.headers.get('Cookie');
    // The browser does not ask again, so it would never get a CSRF cookie or a renewed session.
    const passOnCookies = (outcome: unknown): void => {
      const given = (outcome instanceof HttpResponseBase && outcome.headers.getAll('Set-Cookie')) || [];
      for (const cookie of given) this.changeHeaders((headers) => headers.append('Set-Cookie', cookie));
    };
    return next(cookies ? request.clone({ setHeaders: { Cookie: cookies } }) : request).pipe(
      tap({ next: (event) => 'body' in event && passOnCookies(event), error: passOnCookies }),
    );
  }

  private changeHeaders(change: (headers: Headers) => void): void {
    const { response } = this;
    if (!response) return;
    if (!(response.headers instanceof Headers)) response.headers = new Headers(response.headers);
    change(response.headers);
  }
}

/**
 * Angular has these tokens from 19 on, and importing a missing name fails the build of an older app. Looking one up by
 * name keeps all of `@angular/core` in a bundle, so a browser's build has to drop this code.
 */
function injectOnServer<T>(name: string): T | null {
  if (typeof ngServerMode === 'undefined' || ngServerMode) {
    if (inject(PLATFORM_ID, { optional: true }) !== 'server') return null;
    const token = (core as object as Record<string, ProviderToken<T> | undefined>)[name];
    if (!token) throw new GrappaError('setup', 'ForwardCookies needs Angular 19 or later, which knows the request.');
    return inject(token, { optional: true });
  }
  return null;
}
