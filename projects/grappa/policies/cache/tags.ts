import { HttpRequest } from '@angular/common/http';
import { FeatureSite, REST_CALL } from 'ngx-grappa';
import { check } from 'ngx-grappa/internal';
import { Loose } from '../options';

/** A name, or a function of the call's arguments that gives one or several. */
export type Tag = string | ((...args: Loose[]) => string | number | readonly (string | number)[]);

export function checkTags(name: string, tags: readonly Tag[]): void {
  const valid = tags.every((tag) => typeof tag === 'string' || typeof tag === 'function');
  check(
    valid,
    `One of ${name}`,
    tags.find((tag) => typeof tag !== 'string'),
    'names, or functions that give them',
  );
}

export function tagsOf(tags: readonly Tag[], args: readonly unknown[]): string[] {
  const given = tags.map((tag) => (typeof tag === 'function' ? tag(...args) : tag));
  // `flatMap` takes ten times as long.
  return ([] as unknown[]).concat(...given).map(String);
}

/** The tag of what `Dedupe` shares. It has no names of its own, so every invalidation counts for it. */
export const ANY_WRITE = '\0';

// The library's own tags start with a character that no user's tag has.

/** Of all entries with this path. */
export function urlTag(url: string): string {
  return `\0url ${url.split('?')[0]}`;
}

/** Of all entries of an endpoint. It is the same in each tab. Endpoints that share it only load more often. */
export function endpointTag({ label, method, template }: Pick<FeatureSite, 'label' | 'method' | 'template'>): string {
  return `\0endpoint ${label} ${method} ${template}`;
}

// Under `Live`, a write finds its reads by tags too, so that it also reaches other tabs.

export type Reach = 'api' | 'path';

export function tagsOfRead(request: HttpRequest<unknown>): string[] {
  const paths = pathsTo(request);
  return [apiTag(request), `\0at ${paths.at(-1)}`, ...paths.map((path) => `\0within ${path}`)];
}

/** For `'path'`: the reads at or above the write's path, and those within it. */
export function tagsOfWrite(request: HttpRequest<unknown>, reach: Reach): string[] {
  if (reach === 'api') return [apiTag(request)];
  const paths = pathsTo(request);
  return [...paths.map((path) => `\0at ${path}`), `\0within ${paths.at(-1)}`];
}

function apiTag(request: HttpRequest<unknown>): string {
  return `\0api ${request.context.get(REST_CALL)?.baseUrl.replace(/\/+$/, '')}`;
}

/** `/a/b/?c` gives `''`, `/a` and `/a/b`. */
function pathsTo({ url }: HttpRequest<unknown>): string[] {
  const segments = url.replace(/\/*([?#].*)?$/s, '').split('/');
  const paths: string[] = [];
  for (const segment of segments) paths.push(paths.length ? `${paths.at(-1)}/${segment}` : segment);
  return paths;
}
