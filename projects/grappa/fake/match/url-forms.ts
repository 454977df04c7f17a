/** One way to spell a request's URL: whole, its path, or the part after a base. */
export interface UrlForm {
  readonly text: string;
  readonly segments: readonly string[];
}

const ORIGIN = /^([a-z][a-z\d+.-]*:)?\/\/[^/]*/i;

export function urlFormsOf(url: string, bases: Iterable<string | undefined>): UrlForm[] {
  const path = pathOf(url);
  const texts = url === path ? [url] : [url, path];
  for (const given of bases) {
    if (!given) continue;
    const base = given.replace(/\/?(\?.*)?$/, '');
    const whole = ORIGIN.test(base) ? url : path;
    // The base has to end where a segment does: /api is no base of /apiary.
    if (base && whole.startsWith(base) && (whole[base.length] ?? '/') === '/') {
      const rest = whole.slice(base.length) || '/';
      if (!texts.includes(rest)) texts.push(rest);
    }
  }
  return texts.map((text) => ({ text, segments: splitPath(text).map(decode) }));
}

/** A base without its origin. */
export function pathOf(url: string): string {
  return url.replace(ORIGIN, '');
}

/** The same as `split('/')` after the first slash, which takes twice as long on text that is not interned. */
export function splitPath(path: string): string[] {
  const segments: string[] = [];
  let start = path[0] === '/' ? 1 : 0;
  for (let end = path.indexOf('/', start); end >= 0; end = path.indexOf('/', start)) {
    segments.push(path.slice(start, end));
    start = end + 1;
  }
  segments.push(path.slice(start));
  return segments;
}

export function decode(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    // A stray percent sign is plain text to a server too.
    return text;
  }
}
