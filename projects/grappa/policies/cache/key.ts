import { HttpClient, HttpRequest } from '@angular/common/http';
import { inject } from '@angular/core';
import { FeatureSite, ParseJson } from 'ngx-grappa';

const ids = /* @__PURE__ */ new WeakMap<object, number>();
let nextId = 1;

function idOf(value: object | null | undefined): number {
  if (value && !ids.has(value)) ids.set(value, nextId++);
  return value ? ids.get(value)! : 0;
}

/** Stands for all that turns one answer into different results: other interceptors, another parser, other statuses. */
export function readerOf(site: FeatureSite): string {
  return [inject(HttpClient, { optional: true }), site.placeOf(ParseJson), site.options.validateStatus]
    .map(idOf)
    .join();
}

/** `target` is the URL, or what the user's own key made of the call. */
export function keyOf(request: HttpRequest<unknown>, target: unknown, reader: string, scope: unknown): string {
  const { method, headers, responseType, reportProgress, withCredentials } = request;
  const names = headers
    .keys()
    .map((name) => name.toLowerCase())
    .sort();
  const { credentials } = request as { credentials?: string };
  return JSON.stringify(
    [
      method,
      target,
      names.map((name) => [name, headers.getAll(name)]),
      responseType,
      reportProgress,
      withCredentials,
      credentials,
      reader,
      scope,
    ],
    (_, value: unknown) => {
      if (typeof value === 'bigint') return `${value}n`;
      return isOpaque(value) ? `#${idOf(value)}` : value;
    },
  );
}

/** JSON would write all of these alike, and two users would share a scope. */
function isOpaque(value: unknown): value is object {
  return (
    typeof value === 'function' ||
    (typeof value === 'object' && !!value && !Array.isArray(value) && value.constructor !== Object)
  );
}
