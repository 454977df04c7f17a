/** A name, `=`, and a quoted string or anything up to the next semicolon. */
const PARAMETER = /(?:^|;)\s*([^\s;="]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"?|([^;]*))/g;

/** Control characters, and the marks that make "gpj.exe" look like "exe.jpg". */
const HIDDEN = /[\p{Cc}\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu;

/** The file name in a `Content-Disposition` (RFC 6266), or `''`. */
export function nameInHeader(header: string): string {
  const parameters = new Map<string, string>();
  for (const [, name, quoted, plain] of header.matchAll(PARAMETER)) {
    // Servers do not escape the backslashes of a Windows path, so any other one stays.
    const value = quoted?.replace(/\\(["\\])/g, '$1') ?? plain.trim();
    if (!parameters.has(name.toLowerCase())) parameters.set(name.toLowerCase(), value);
  }
  return extendedValue(parameters.get('filename*') ?? '') || fromUtf8(parameters.get('filename') ?? '');
}

export function nameInUrl(url: string): string {
  const path = url.replace(/[?#].*/s, '').replace(/^[^/]*\/\/[^/]*/, '');
  const segment = path.split('/').filter(Boolean).pop() ?? '';
  return decoded(segment) ?? segment;
}

/** The last segment of a path, or `''` if that is no name. */
export function safeName(given: string): string {
  const name = given.replace(HIDDEN, '').split(/[/\\]/).pop()!.trim();
  return /^\.*$/.test(name) ? '' : name;
}

/** RFC 8187: `charset'language'value`. */
function extendedValue(text: string): string | undefined {
  const [, charset = '', value] = /^([^']*)'[^']*'(.*)$/s.exec(text) ?? [];
  if (/^utf-?8$/i.test(charset)) return decoded(value);
  if (!/^iso-8859-1$/i.test(charset)) return undefined;
  return value.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
}

/** A browser gives each byte of a header as one character, and many servers send UTF-8 there. */
function fromUtf8(text: string): string {
  const escaped = text.replace(/[%\x80-\xff]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  return decoded(escaped) ?? text;
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
