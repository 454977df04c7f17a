import { HttpClient, HttpRequest } from '@angular/common/http';
import { inject } from '@angular/core';
import { FeatureSite, ParseJson, Unwrap, ɵSENT_AS } from 'ngx-grappa';
import { idOf, keyOf } from '../key-of';

/** These say how a response may be got, and not which one is meant. */
export const CACHE_HEADERS = ['cache-control', 'pragma'];

/** Stands for all that turns one answer into different results: other interceptors, another parser, other statuses. */
export function readerOf(site: FeatureSite): string {
  const http = inject(HttpClient, { optional: true });
  return [http, site.placeOf(ParseJson), site.placeOf(Unwrap), site.options.validateStatus].map(idOf).join();
}

/** `target` is the URL and body, or what the user's own key made of the call. An entry belongs to a sign-in, not to its token. */
export function requestKey(request: HttpRequest<unknown>, target: unknown, reader: string, scope: unknown): string {
  const { method, headers, responseType, reportProgress, withCredentials } = request;
  const sentAs = request.context.get(ɵSENT_AS);
  const ignored = [...CACHE_HEADERS, ...(sentAs?.headers ?? []).map((name) => name.toLowerCase())];
  const fields = headers
    .keys()
    .map((name) => name.toLowerCase())
    .filter((name) => !ignored.includes(name))
    .sort()
    .map((name) => [name, headers.getAll(name)]);
  const { credentials } = request as { credentials?: string };
  return keyOf([
    method,
    target,
    fields,
    sentAs && [sentAs.id, sentAs.headers],
    responseType,
    reportProgress,
    withCredentials,
    credentials,
    reader,
    scope,
  ]);
}

/** The order of different names means nothing, while that of one name's values may. */
export function sortedUrl({ urlWithParams }: HttpRequest<unknown>): unknown {
  const [, path, query = ''] = /^([^?]*)(?:\?(.*))?/s.exec(urlWithParams)!;
  const byName = new Map<string, string[]>();
  for (const pair of query.split('&')) {
    const [name] = pair.split('=');
    if (!byName.has(name)) byName.set(name, []);
    byName.get(name)!.push(pair);
  }
  return [path, byName];
}
