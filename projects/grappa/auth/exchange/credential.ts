import { fail, isAtOriginOf, isHeaderName, isHeaderText, isPlainRecord } from 'ngx-grappa/internal';
import { Context } from '../context';
import { after, soon, Soon } from '../eventually';
import { AuthOptions } from '../options';

declare const ngDevMode: boolean;

type Header = [name: string, value: string];

/** A token in the form that a request carries it. */
export interface Credential {
  readonly headers: readonly Header[];
  readonly inQuery?: string;
  /** The texts to hide in errors and logs. */
  readonly secrets: readonly string[];
}

/** With `query`, there is a header only if the options name one. */
export function headerOf({ header, query }: AuthOptions): string | undefined {
  return header ?? (query ? undefined : 'Authorization');
}

/** Whether the URL is at the origin of the client's base URL, or at one that the options list. */
export function mayReceiveToken({ options, pageUrl }: Context, url: string, baseUrl = ''): boolean {
  return isAtOriginOf(url, [baseUrl, ...(options.origins ?? [])], pageUrl());
}

export function credentialOf({ options, run }: Context, token: string, label: string): Soon<Credential> {
  if (!token) return { headers: [], secrets: [] };
  const { scheme = 'Bearer' } = options;
  const header = headerOf(options);
  const inHeader = (value: string): Header[] => (header ? [[header, value]] : []);
  const credential = (headers: Header[], inQuery: string, encoded = inQuery): Credential => {
    if (!headers.every(([name, value]) => isHeaderName(name) && isHeaderText(value))) refuse(label);
    return { headers, inQuery, secrets: [encoded, token] };
  };

  if (typeof scheme !== 'function') {
    const [prefix, encoded] = header ? format(scheme, header, token) : ['', token];
    return credential(inHeader(prefix + encoded), token, encoded);
  }
  return after(soon(run(() => scheme(token))), (value) => {
    if (typeof value === 'string') return credential(inHeader(value), value);
    if (!isPlainRecord(value)) refuse(label);
    return credential(
      Object.entries(value).filter((entry): entry is Header => entry[1] != null),
      token,
    );
  });
}

/** The browser's own error would quote the token. */
function refuse(label: string): never {
  fail(
    'argument',
    `${label}: the token is not text that a header can hold.`,
    ngDevMode && 'Look for a line break in it, and at what scheme gives.',
  );
}

function format(scheme: string, header: string, token: string): [prefix: string, encoded: string] {
  if (!scheme || (/^api.?key$/i.test(scheme) && !/^authorization$/i.test(header))) return ['', token];
  // RFC 7617. Base64 has no colon, so a token without one is already encoded.
  const isUserAndPassword = /^basic$/i.test(scheme) && token.includes(':');
  return [`${scheme} `, isUserAndPassword ? toBase64(token) : token];
}

/** `btoa` takes one character for each byte, here those of UTF-8. */
function toBase64(text: string): string {
  return btoa(encodeURIComponent(text).replace(/%(..)/g, (_, hex) => String.fromCharCode(parseInt(hex, 16))));
}
