export const ABSOLUTE_URL = /^([a-z][a-z\d+.-]*:)?\/\//i;

/** Joins two templates with exactly one slash. An absolute `path` ignores the base. */
export function joinUrl(base: string, path = ''): string {
  if (!base || !path || ABSOLUTE_URL.test(path)) return path || base;
  // A query on the base moves behind the path.
  const queryStart = base.search(/\{?\?/);
  if (queryStart >= 0) {
    const joined = joinUrl(base.slice(0, queryStart), path.split(/\{?#/)[0]);
    return joined + base.slice(queryStart).replace('?', joined.includes('?') ? '&' : '?');
  }
  if (/^([?#]|\{[?&#.;])/.test(path)) return base + path;
  let end = base.length;
  while (base[end - 1] === '/') end--;
  return base.slice(0, end) + (/^\{?\//.test(path) ? '' : '/') + path;
}

/** The part of a template that a message may show. The host and the query may hold a key. */
export function pathOf(template: string): string {
  return template.replace(/^(\w+:)?\/\/[^/]*|\{?\?.*/gs, '');
}
