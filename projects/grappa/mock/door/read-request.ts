import { HttpParams, HttpRequest } from '@angular/common/http';
import { SentRestCall, ɵsimplify } from 'ngx-grappa';
import { notesOf } from 'ngx-grappa/internal';
import { ignoringCase, parseFields, Received, sizeOfBody, splitQuery } from '../core';
import { absoluteUrl } from './read-wire';

/** Reads a request as the server would that it is meant for. */
export function readRequest(http: HttpRequest<unknown>, call: SentRestCall | undefined): Received {
  const [url, query] = splitQuery(http.urlWithParams);
  const passed = notesOf(http);
  const token = passed?.queryToken;
  const sent = http.serializeBody();
  const params = query ? parseFields(query) : {};
  return {
    request: {
      method: http.method,
      url,
      pathParams: {},
      params: token ? { ...params, [token.name]: token.value } : params,
      headers: ignoringCase(
        Object.fromEntries(http.headers.keys().map((name) => [name, http.headers.getAll(name)!.join()])),
      ),
      body: sent === null ? null : readBody(http, sent),
      args: call ? [...call.args] : [],
    },
    urlWithParams: http.urlWithParams,
    href: () => absoluteUrl(http),
    base: call?.baseUrl,
    isForm: isForm(http),
    bodySize: sent === null ? 0 : sizeOfBody(sent),
    isOverWire: false,
    call,
    passed,
    simplify: ɵsimplify,
  };
}

function isForm(request: HttpRequest<unknown>): boolean {
  const { body, headers } = request;
  return (
    body instanceof HttpParams ||
    body instanceof URLSearchParams ||
    body instanceof FormData ||
    /urlencoded/i.test(headers.get('Content-Type') ?? '')
  );
}

function readBody(request: HttpRequest<unknown>, sent: unknown): unknown {
  if (sent instanceof URLSearchParams) return parseFields(`${sent}`);
  if (typeof sent !== 'string') return sent;
  if (isForm(request)) return parseFields(sent);
  if (typeof request.body === 'string' && !/json/i.test(request.headers.get('Content-Type') ?? '')) return sent;
  try {
    return JSON.parse(sent);
  } catch {
    return sent;
  }
}
