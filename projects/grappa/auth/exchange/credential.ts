import { GrappaError } from 'ngx-grappa';
import { isAtOriginOf, isHeaderName, isHeaderText, isPlainRecord } from 'ngx-grappa/internal';
import { map, Observable, of } from 'rxjs';
import { Context } from '../context';
import { eventually } from '../eventually';
import { AuthOptions, HeaderRecord } from '../options';

/** A token in the form that a request carries it. */
export interface Credential {
  readonly headers: HeaderRecord;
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

export function credentialOf({ options, run }: Context, token: string, label: string): Observable<Credential> {
  if (!token) return of({ headers: {}, secrets: [] });
  const { scheme = 'Bearer', query } = options;
  const header = headerOf(options);
  const credential = (headers: HeaderRecord, inQuery: string, encoded = inQuery): Credential => {
    // Half of a surrogate pair has no encoding.
    if (query && /[\r\n\p{Surrogate}]/u.test(inQuery)) refuse(label, 'a URL');
    const isValid = ([name, value]: [string, unknown]): boolean =>
      value == null || (isHeaderName(name) && isHeaderText(value));
    if (!Object.entries(headers).every(isValid)) refuse(label, 'a header');
    return { headers, inQuery: query && inQuery, secrets: [encoded, token] };
  };

  const given = typeof scheme === 'function' ? run(() => scheme(token)) : undefined;
  return eventually(given).pipe(
    map((value) => {
      if (typeof scheme !== 'function') {
        const text = header ? format(scheme, header, token) : token;
        return credential(header ? { [header]: text } : {}, token, text.replace(`${scheme} `, ''));
      }
      if (typeof value === 'string') return credential(header ? { [header]: value } : {}, value);
      return isPlainRecord(value) ? credential(value, token) : refuse(label, 'a header');
    }),
  );
}

/** The browser's own error would quote the token. */
function refuse(label: string, place: string): never {
  throw new GrappaError(
    'argument',
    `${label}: the token is not text that ${place} can hold. Look for a line break in it, and at what scheme gives.`,
  );
}

function format(scheme: string, header: string, token: string): string {
  if (!scheme || (/^api.?key$/i.test(scheme) && !/^authorization$/i.test(header))) return token;
  // RFC 7617. Base64 has no colon, so a token without one is already encoded.
  const isUserAndPassword = /^basic$/i.test(scheme) && token.includes(':');
  return `${scheme} ${isUserAndPassword ? toBase64(token) : token}`;
}

/** `btoa` takes one character for each byte, here those of UTF-8. */
function toBase64(text: string): string {
  return btoa(encodeURIComponent(text).replace(/%(..)/g, (_, hex) => String.fromCharCode(parseInt(hex, 16))));
}
