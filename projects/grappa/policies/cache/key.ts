import { HttpClient, HttpRequest } from '@angular/common/http';
import { inject } from '@angular/core';
import { FeatureSite, recordOf } from 'ngx-grappa';
import { idOf, keyOf, PARSES_BODY, UNWRAPS_BODY } from 'ngx-grappa/internal';

/** These say how a response may be got, and not which one is meant. */
const CACHE_HEADERS = ['cache-control', 'pragma'];

/** What a request says of caches, in its headers and its options. */
export function cacheModeOf(request: HttpRequest<unknown>): string {
  return [...CACHE_HEADERS.map((name) => request.headers.get(name)), (request as { cache?: string }).cache].join();
}

/** Stands for all that turns one answer into different results: other interceptors, another parser, other statuses. */
export function readerOf(site: FeatureSite): string {
  const http = inject(HttpClient, { optional: true });
  return [http, site.placeOf(PARSES_BODY), site.placeOf(UNWRAPS_BODY), site.options.validateStatus].map(idOf).join();
}

/** `target` is the URL and body, or what the user's own key made of the call. An entry belongs to a sign-in, not to its token. */
export function requestKey(request: HttpRequest<unknown>, target: string, reader: string, scope: string): string {
  const { method, headers, responseType, reportProgress, withCredentials } = request;
  const { user } = recordOf(request);
  const ignored = [...CACHE_HEADERS, ...(user?.headers ?? []).map((name) => name.toLowerCase())];
  const fields = headers
    .keys()
    .map((name) => name.toLowerCase())
    .filter((name) => !ignored.includes(name))
    .sort()
    .map((name) => [name, headers.getAll(name)]);
  // Older versions of Angular lack these options.
  const { credentials, reportDownloadProgress } = request as { credentials?: string; reportDownloadProgress?: boolean };
  return JSON.stringify([
    method,
    fields,
    user && [user.id, user.headers],
    responseType,
    reportProgress || !!reportDownloadProgress,
    withCredentials,
    credentials,
    reader,
    scope,
    target,
  ]);
}

/** The order of different names means nothing, while that of one name's values may. */
export function sortedUrl({ urlWithParams }: HttpRequest<unknown>): string {
  const [, path, query] = /^([^?]*)(?:\?(.*))?/s.exec(urlWithParams)!;
  if (!query) return path;
  const pairs = query.split('&').map((pair) => ({ pair, name: pair.split('=', 1)[0] }));
  pairs.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  return `${path}?${pairs.map(({ pair }) => pair).join('&')}`;
}

/** Stands for a request's body in its key. A file counts by its identity, as its content cannot be read at once. */
export function bodyKey(request: HttpRequest<unknown>): string {
  return request.body === null ? '' : keyOf(contentOf(request));
}

function contentOf(request: HttpRequest<unknown>): unknown {
  const sent = request.serializeBody();
  // The order of an object's properties means nothing. Text stays text, as parsing could round its numbers.
  const isJson = typeof sent === 'string' && request.detectContentTypeHeader() === 'application/json';
  if (isJson) return ['json', JSON.parse(sent)];
  if (sent instanceof FormData) {
    const parts: unknown[] = [];
    sent.forEach((value, name) => parts.push([name, value]));
    return ['parts', parts];
  }
  const isBytes = typeof sent === 'object' && !!sent && 'byteLength' in sent;
  return isBytes ? ['bytes', new Uint8Array(sent).join()] : sent;
}
