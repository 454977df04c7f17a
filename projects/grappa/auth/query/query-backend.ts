import {
  HttpErrorResponse,
  HttpEvent,
  HttpHandler,
  HttpRequest,
  HttpResponse,
  HttpResponseBase,
} from '@angular/common/http';
import { TransferState } from '@angular/core';
import { contentTypeOf, queryOfLink, readText } from 'ngx-grappa/internal';
import { catchError, from, identity, map, mergeMap, Observable, of } from 'rxjs';
import { hideSecrets } from '../exchange/hide-secrets';
import { SENDING } from '../exchange/parts';
import { keepFromTransfer } from './keep-from-transfer';

/** Adds the token to the URL as the request leaves, and takes it out of whatever comes back up to the interceptors. */
export function queryTokenBackend(backend: HttpHandler, name: string, state?: TransferState): HttpHandler {
  return {
    handle: (request) => {
      const token = request.context.get(SENDING)?.inQuery;
      // A link that the server gave may have the token in it already.
      const secret = token ?? queryOfLink(request.urlWithParams).get(name) ?? '';
      return backend.handle(token ? withParameter(request, name, token) : request).pipe(
        map((event): HttpEvent<unknown> => {
          // The response of the headers alone has this method too.
          return event instanceof HttpResponseBase
            ? (event as HttpResponse<unknown>).clone({ url: cleanUrl(event, name) })
            : event;
        }),
        state && request.transferCache
          ? mergeMap((event) => keepFromTransfer(request, event, secret, state))
          : identity,
        catchError((failure: unknown) => failWithout(failure, name, secret)),
      );
    },
  };
}

function failWithout(failure: unknown, name: string, secret: string): Observable<never> {
  if (!(failure instanceof HttpErrorResponse)) throw hideSecrets(failure, [secret]);
  return hideInBytes(failure, secret).pipe(
    map((parts) => {
      throw hideSecrets(new HttpErrorResponse({ ...failure, ...parts, url: cleanUrl(failure, name) }), [secret]);
    }),
  );
}

/** Gives the parts of a failure that change when its body is binary. The body stays binary, for the app's interceptors. */
function hideInBytes({ error, headers }: HttpErrorResponse, secret: string): Observable<object> {
  const isBinary = error instanceof Blob || typeof error?.byteLength === 'number';
  if (!isBinary || !secret) return of({});
  return from(readText(error, headers)).pipe(
    map((text) => {
      const hidden = hideSecrets(text, [secret]) as string;
      if (hidden === text) return {};
      const { type, charset } = contentTypeOf(headers);
      return {
        error: error instanceof Blob ? new Blob([hidden], { type }) : new TextEncoder().encode(hidden).buffer,
        headers: charset ? headers.set('Content-Type', `${type}; charset=utf-8`) : headers,
      };
    }),
  );
}

function cleanUrl({ url }: HttpResponseBase, name: string): string | undefined {
  return url ? withoutParameter(url, name) : undefined;
}

function withParameter(request: HttpRequest<unknown>, name: string, value: string): HttpRequest<unknown> {
  const [url] = request.url.split('#');
  const pair = `${encodeURIComponent(name)}=${encodeURIComponent(value)}`;
  return request.clone({ url: `${url}${url.includes('?') ? '&' : '?'}${pair}` });
}

export function withoutParameter(url: string, name: string): string {
  return url.replace(/\?([^#]*)/, (whole, query: string) => {
    const pairs = query.split('&');
    const others = pairs.filter((pair) => !new URLSearchParams(pair).has(name));
    if (others.length === pairs.length) return whole;
    return others.length ? `?${others.join('&')}` : '';
  });
}
