import { HttpRequest } from '@angular/common/http';
import {
  GrappaError,
  ɵaddSecretNames,
  ɵisAtOriginOf,
  ɵisHeaderName,
  ɵisHeaderText,
  ɵQUERY_TOKEN,
  ɵSENT_AS,
} from 'ngx-grappa';
import { map, Observable, of } from 'rxjs';
import { Context } from '../context';
import { eventually } from '../eventually';
import { AuthOptions, HeaderRecord } from '../options';
import { SignIn } from '../state/sign-in';
import { isPlainObject } from './is-plain-object';
import { hasParameter } from './query-token';

/** The token as a request carries it. */
interface Credential {
  readonly headers: HeaderRecord;
  readonly inQuery?: string;
}

/** With `query`, there is a header only if the options name one. */
function headerOf({ header, query }: AuthOptions): string | undefined {
  return header ?? (query ? undefined : 'Authorization');
}

export function hasOwnCredential({ options }: Context, request: HttpRequest<unknown>): boolean {
  const header = headerOf(options);
  return (!!header && request.headers.has(header)) || (!!options.query && hasParameter(request, options.query));
}

/** Tells `Log` of the names that may hold a token, whoever has put it there. */
export function markSecret({ options }: Context, { context }: HttpRequest<unknown>): void {
  ɵaddSecretNames(context, [headerOf(options) ?? [], options.query ?? []].flat());
}

/** Whether the URL is at the origin of the client's base URL, or at one that the options list. */
export function mayReceiveToken({ options, pageUrl }: Context, url: string, baseUrl = ''): boolean {
  return ɵisAtOriginOf(url, [baseUrl, ...(options.origins ?? [])], pageUrl());
}

/** Puts the sign-in's token in place of any that an earlier attempt had. It notes that in the request's own context. */
export function withToken(
  context: Context,
  request: HttpRequest<unknown>,
  { id, token }: SignIn,
  label: string,
): Observable<HttpRequest<unknown>> {
  const { query } = context.options;
  return credentialOf(context, token, label).pipe(
    map(({ headers, inQuery }) => {
      const notes = request.context;
      const own = (notes.get(ɵSENT_AS)?.headers ?? []).reduce((left, name) => left.delete(name), request.headers);
      const added = Object.entries(headers).filter(([name, value]) => value != null && !own.has(name));
      if (!added.every(([name, value]) => ɵisHeaderName(name) && ɵisHeaderText(value))) refuse(label, 'a header');

      const names = added.map(([name]) => name);
      notes.set(ɵSENT_AS, { id, token, headers: names });
      ɵaddSecretNames(notes, names);
      if (query) notes.set(ɵQUERY_TOKEN, inQuery ? { name: query, value: inQuery } : null);
      return request.clone({ headers: added.reduce((all, [name, value]) => all.set(name, value!), own) });
    }),
  );
}

function credentialOf({ options, run }: Context, token: string, label: string): Observable<Credential> {
  if (!token) return of({ headers: {} });
  const { scheme = 'Bearer', query } = options;
  const header = headerOf(options);
  const credential = (headers: HeaderRecord, inQuery: string): Credential => {
    // Half of a surrogate pair has no encoding.
    if (query && /[\r\n\p{Surrogate}]/u.test(inQuery)) refuse(label, 'a URL');
    return { headers, inQuery };
  };

  const given = typeof scheme === 'function' ? run(() => scheme(token)) : undefined;
  return eventually(given).pipe(
    map((value) => {
      if (typeof scheme !== 'function') {
        return credential(header ? { [header]: format(scheme, header, token) } : {}, token);
      }
      if (typeof value === 'string') return credential(header ? { [header]: value } : {}, value);
      return isPlainObject(value) ? credential(value, token) : refuse(label, 'a header');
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
