import { fail, queryOfLink } from 'ngx-grappa/internal';
import { Target } from '../../contract/signature';
import { isRecord, Values } from '../../values/kind';
import { toRecord } from '../../values/record';
import { simplify } from '../../values/simplify';

declare const ngDevMode: boolean;

/** Sends a request to a link. A parameter that the link has keeps the link's value, and is not added again. */
export function followLink(link: string, base: string, params: Values): Target {
  if (/^\s|^(?!https?:\/\/)[a-z][a-z\d+.-]*:/i.test(link)) {
    fail('argument', '@Url() is no http, https or relative URL.', ngDevMode && 'Pass one that is.');
  }
  const names = namesInQuery(link);
  return {
    base: base.replace(/^([^?{]*)\?([^{]*)$/, (_, path: string, query: string) => withPairs(path, query, names)),
    // A link is text, so nothing in it may read as a variable.
    template: link.replace(/[{}]/g, encodeURIComponent).replace(/(^|\/):/g, '$1%3A'),
    params: without(names, params),
  };
}

/** The name of a parameter to which the link gives another value. */
export function overruledBy(link: string, params: Values): string | undefined {
  const inLink = queryOfLink(link);
  const differs = ([name, value]: [string, unknown]): boolean =>
    inLink.has(name) &&
    [simplify(value)].flat().some((item) => item != null && !inLink.getAll(name).includes(`${simplify(item)}`));
  return Object.entries(params).find(differs)?.[0];
}

/** The decoded names, with and without the `[]` or `[0]` of a list. */
function namesInQuery(link: string): Set<string> {
  const names = new Set<string>();
  queryOfLink(link).forEach((_, name) => names.add(name).add(name.replace(/\[\d*\].*/, '')));
  return names;
}

function withPairs(path: string, query: string, names: ReadonlySet<string>): string {
  const kept = query.split('&').filter((pair) => ![...namesInQuery(`?${pair}`)].some((name) => names.has(name)));
  return kept.length ? `${path}?${kept.join('&')}` : path;
}

function without(names: ReadonlySet<string>, values: Values, outer?: string): Values {
  const entries = Object.entries(values).flatMap(([key, value]) => {
    const name = outer === undefined ? key : `${outer}[${key}]`;
    if (names.has(name)) return [];
    const hasPartsInLink = isRecord(value) && [...names].some((other) => other.startsWith(`${name}[`));
    return [[key, hasPartsInLink ? without(names, toRecord(value), name) : value]];
  });
  return Object.fromEntries(entries);
}
