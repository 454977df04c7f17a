import {
  HttpErrorResponse,
  HttpEvent,
  HttpHandler,
  HttpRequest,
  HttpResponse,
  HttpResponseBase,
} from '@angular/common/http';
import { ɵQUERY_TOKEN } from 'ngx-grappa';
import { catchError, map } from 'rxjs';
import { isPlainObject } from './is-plain-object';

/** A shorter token would blank out ordinary words. */
const MIN_HIDDEN_LENGTH = 6;

export function hasParameter({ urlWithParams }: HttpRequest<unknown>, name: string): boolean {
  return withoutParameter(urlWithParams, name) !== urlWithParams;
}

/** Adds the token to the URL as the request leaves, and takes it out of whatever comes back up to the interceptors. */
export function queryTokenBackend(backend: HttpHandler, name: string): HttpHandler {
  return {
    handle: (request) => {
      const token = request.context.get(ɵQUERY_TOKEN)?.value;
      const cleanUrl = ({ url }: HttpResponseBase): string | undefined =>
        url ? withoutParameter(url, name) : undefined;
      return backend.handle(token ? withParameter(request, name, token) : request).pipe(
        map((event): HttpEvent<unknown> => {
          // The response of the headers alone has this method too.
          return event instanceof HttpResponseBase
            ? (event as HttpResponse<unknown>).clone({ url: cleanUrl(event) })
            : event;
        }),
        catchError((error: unknown) => {
          if (!(error instanceof HttpErrorResponse)) throw hide(error, token);
          throw new HttpErrorResponse({ ...error, url: cleanUrl(error), error: hide(error.error, token) });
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
function hide(value: unknown, token = ''): unknown {
  if (token.length < MIN_HIDDEN_LENGTH) return value;
  if (typeof value === 'string') {
    // A browser encodes the apostrophe too.
    const encoded = encodeURIComponent(token);
    const forms = [token, encoded, encoded.replaceAll("'", '%27')];
    return forms.reduce((text, form) => text.replaceAll(form, '[redacted]'), value);
  }
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map((item) => hide(item, token));
  if ('stack' in value && 'message' in value && !Object.keys(value).includes('message')) {
    const { name, message } = value as Error;
    const hidden = hide(message, token) as string;
    return hidden === message ? value : Object.assign(new Error(hidden), { name });
  }
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, hide(item, token)]));
}
