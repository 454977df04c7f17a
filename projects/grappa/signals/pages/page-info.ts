import { HttpResponseBase } from '@angular/common/http';
import { headerValues } from 'ngx-grappa/internal';

/** What the headers of a page say. The links are resolved against the response's URL. */
export interface PageInfo {
  readonly next?: string;
  readonly prev?: string;
  readonly first?: string;
  readonly last?: string;
  /** The count of all items. */
  readonly total?: number;
}

/** A target and its parameters. Commas may stand in the target and in quoted values. */
const LINK = /<([^<>]*)>((?:[^",<]|"(?:[^"\\]|\\.)*")*)/g;
const PARAMETER = /;\s*([^\s;=]+)\s*(?:=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*)))?/g;
/** Stands in for the page's origin where a mock has answered with a relative URL. */
const NO_ORIGIN = 'http://relative.invalid';

/**
 * Reads the headers `Link` (RFC 8288) and `X-Total-Count`. Another origin has to expose them through CORS.
 *
 * @example
 * restPages((url: string) => api.page(url), { first: '/posts', next: (page) => pageInfo(page).next, items: (page) => page.body });
 */
export function pageInfo({ headers, url }: Pick<HttpResponseBase, 'headers' | 'url'>): PageInfo {
  const links = new Map<string, string | undefined>();
  for (const [, target, rest] of headerValues(headers, 'Link').join().matchAll(LINK)) {
    const parameters = [...rest.matchAll(PARAMETER)];
    const valueOf = (name: string): string | undefined => {
      const found = parameters.find(([, key]) => key.toLowerCase() === name);
      return found && (found[2] ?? found[3]);
    };
    // With an anchor, the link is another resource's.
    if (valueOf('anchor')) continue;
    for (const relation of valueOf('rel')?.toLowerCase().split(/\s+/) ?? []) {
      if (!links.has(relation)) links.set(relation, resolved(target, url));
    }
  }
  const total = headerValues(headers, 'X-Total-Count')[0]?.trim() ?? '';
  return {
    next: links.get('next'),
    prev: links.get('prev') ?? links.get('previous'),
    first: links.get('first'),
    last: links.get('last'),
    total: /^\d+$/.test(total) ? Number(total) : undefined,
  };
}

function resolved(target: string, base: string | null): string | undefined {
  try {
    const { href, origin } = new URL(target, new URL(base ?? '', NO_ORIGIN));
    if (origin !== NO_ORIGIN) return href;
    // A path alone would be joined to the client's base URL once more.
    return typeof location === 'undefined' ? href.slice(origin.length) : location.origin + href.slice(origin.length);
  } catch {
    return undefined;
  }
}
