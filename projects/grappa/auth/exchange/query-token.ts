import {
  HttpErrorResponse,
  HttpEvent,
  HttpHandler,
  HttpRequest,
  HttpResponse,
  HttpResponseBase,
} from '@angular/common/http';
import { TransferState } from '@angular/core';
import { ɵQUERY_TOKEN, ɵsecretPattern } from 'ngx-grappa';
import { catchError, map, mergeMap, of } from 'rxjs';
import { isPlainObject } from './is-plain-object';
import { keepFromTransfer } from './keep-from-transfer';

export function hasParameter({ urlWithParams }: HttpRequest<unknown>, name: string): boolean {
  return withoutParameter(urlWithParams, name) !== urlWithParams;
}

/** Adds the token to the URL as the request leaves, and takes it out of whatever comes back up to the interceptors. */
export function queryTokenBackend(backend: HttpHandler, name: string, state?: TransferState): HttpHandler {
  return {
    handle: (request) => {
      const token = request.context.get(ɵQUERY_TOKEN)?.value;
      const secret = ɵsecretPattern(token ?? '');
      const cleanUrl = ({ url }: HttpResponseBase): string | undefined =>
        url ? withoutParameter(url, name) : undefined;
      return backend.handle(token ? withParameter(request, name, token) : request).pipe(
        map((event): HttpEvent<unknown> => {
          // The response of the headers alone has this method too.
          return event instanceof HttpResponseBase
            ? (event as HttpResponse<unknown>).clone({ url: cleanUrl(event) })
            : event;
        }),
        mergeMap((event) =>
          secret && state && request.transferCache ? keepFromTransfer(event, secret, state) : of(event),
        ),
        catchError((error: unknown) => {
          if (!(error instanceof HttpErrorResponse)) throw hide(error, secret);
          throw new HttpErrorResponse({ ...error, url: cleanUrl(error), error: hide(error.error, secret) });
        }),
      );
    },
  };
}

function withParameter(request: HttpRequest<unknown>, name: string, value: string): HttpRequest<unknown> {
  const [url] = request.url.split('#');
  const pair = `${encodeURIComponent(name)}=${encodeURIComponent(value)}`;
  return request.clone({ url: `${url}${url.includes('?') ? '&' : '?'}${pair}` });
}

function withoutParameter(url: string, name: string): string {
  return url.replace(/\?([^#]*)/, (whole, query: string) => {
    const pairs = query.split('&');
    const others = pairs.filter((pair) => !new URLSearchParams(pair).has(name));
    if (others.length === pairs.length) return whole;
    return others.length ? `?${others.join('&')}` : '';
  });
}

/** A server's message may quote the URL, and so may the error of a backend that could not send to it. */
function hide(value: unknown, secret: RegExp | undefined): unknown {
  if (!secret) return value;
  if (typeof value === 'string') return value.replace(secret, '[redacted]');
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map((item) => hide(item, secret));
  if ('stack' in value && 'message' in value && !Object.keys(value).includes('message')) {
    const { name, message } = value as Error;
    const hidden = hide(message, secret) as string;
    return hidden === message ? value : Object.assign(new Error(hidden), { name });
  }
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, hide(item, secret)]));
}
