import { DOCUMENT } from '@angular/common';
import { HttpContextToken, HttpHandler, HttpRequest } from '@angular/common/http';
import { inject, PLATFORM_ID } from '@angular/core';
import { fail, isAtOriginOf, isHeaderName, isHeaderText, isOriginList, Layer, withBackend } from 'ngx-grappa/internal';
import { defer } from 'rxjs';
import { recordOf } from '../../contract/call-record';
import { Feature } from '../../contract/feature';
import { mayHaveBody } from '../../contract/methods';
import { Stage } from '../../contract/stage';
import { defineFeature } from '../define/define-feature';
import { readCookie } from './read-cookie';

/**
 * Where the token is, and where it may go.
 *
 * @example
 * const options: XsrfOptions = { cookie: 'csrftoken', header: 'X-CSRFToken' };
 */
export interface XsrfOptions {
  /** @default 'XSRF-TOKEN' */
  cookie?: string;
  /** @default 'X-XSRF-TOKEN' */
  header?: string;
  /** Who gets the token besides the page's own origin, such as `'https://api.example.com'`. */
  origins?: readonly string[];
}

/** The request has that header of its own. */
const HAS_OWN = /* @__PURE__ */ new HttpContextToken(() => false);

/**
 * Copies a cookie into a header of each request but GET and HEAD, for the page's origin and those that are listed.
 *
 * @remarks
 * | Option | Meaning | Default |
 * | --- | --- | --- |
 * | `cookie`, `header` | The names. The page has to be able to read that cookie | `'XSRF-TOKEN'`, `'X-XSRF-TOKEN'` |
 * | `origins` | Who gets the token besides the page's origin. A base URL does not count | |
 *
 * The token is taken off again if an interceptor sends the request to another origin, but a browser keeps it on a
 * redirect. A request that has the header keeps its own. On a server, the feature does nothing.
 *
 * @example
 * @RestClient({ baseUrl: 'https://api.example.com', withCredentials: true })
 * @Xsrf({ cookie: 'csrftoken', header: 'X-CSRFToken', origins: ['https://api.example.com'] })
 * class Orders {}
 */
export function Xsrf({ cookie = 'XSRF-TOKEN', header = 'X-XSRF-TOKEN', origins = [] }: XsrfOptions = {}): Feature {
  const mayReceive = ({ url }: HttpRequest<unknown>, page: Document): boolean =>
    isAtOriginOf(url, [page.URL, ...origins], page.baseURI);

  /** An interceptor may have sent the request elsewhere since it got the token. */
  const guard = (backend: HttpHandler, page: Document): HttpHandler => ({
    handle: (request) => {
      const mayKeep = !request.headers.has(header) || request.context.get(HAS_OWN) || mayReceive(request, page);
      return backend.handle(mayKeep ? request : request.clone({ headers: request.headers.delete(header) }));
    },
  });

  return defineFeature({
    kind: Xsrf,
    // Only the backend sees where the interceptors have sent the request.
    ɵtransport: {
      reroute: {
        layer: Layer.Guard,
        to: (http) => {
          const page = injectPage();
          return page ? withBackend(http, (backend) => guard(backend, page)) : http;
        },
      },
    },
    setup: ({ label }) => {
      checkOptions(cookie, header, origins);
      const page = injectPage();
      if (!page) return undefined;
      const withToken = (request: HttpRequest<unknown>): HttpRequest<unknown> => {
        const hasOwn = request.headers.has(header);
        request.context.set(HAS_OWN, hasOwn);
        recordOf(request).secrets.names.add(header);
        const isDue = !hasOwn && mayHaveBody(request.method) && mayReceive(request, page);
        const token = isDue && readCookie(page.cookie, cookie);
        if (!token) return request;
        if (!isHeaderText(token)) {
          fail('argument', `${label}: the cookie ${cookie} is not text that a header can hold.`);
        }
        recordOf(request).secrets.values.add(token);
        return request.clone({ headers: request.headers.set(header, token) });
      };
      // For each attempt, as a refresh of the session or a refusal may have renewed the cookie.
      return { stage: Stage.Attempt, http: (request, next) => defer(() => next(withToken(request))) };
    },
  });
}

/** A server has no cookies to read. */
function injectPage(): Document | undefined {
  return inject(PLATFORM_ID, { optional: true }) === 'browser' ? inject(DOCUMENT) : undefined;
}

function checkOptions(cookie: string, header: string, origins: readonly string[]): void {
  if (!isHeaderName(cookie) || !isHeaderName(header)) {
    fail('declaration', "Xsrf's cookie or header is no valid name.", 'Use letters, digits and "-".');
  }
  if (!isOriginList(origins)) {
    fail('declaration', "Xsrf's origins must list whole origins without a path or a wildcard.");
  }
}
