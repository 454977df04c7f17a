import { HttpRequest } from '@angular/common/http';
import { GrappaError, ɵSECRET_HEADERS } from 'ngx-grappa';
import { map, Observable, of } from 'rxjs';
import { Context } from '../context';
import { eventually } from '../eventually';

export function headerOf({ options }: Context): string {
  return options.header ?? 'Authorization';
}

/** Whether the URL is at the origin of the client's base URL, or at one that the options list. */
export function mayReceiveToken({ options, pageUrl }: Context, url: string, baseUrl = ''): boolean {
  try {
    const page = pageUrl();
    const { origin } = new URL(url, page);
    return (
      origin !== 'null' &&
      [baseUrl, ...(options.origins ?? [])].some((allowed) => new URL(allowed, page).origin === origin)
    );
  } catch {
    return false;
  }
}

export function withToken(
  context: Context,
  request: HttpRequest<unknown>,
  token: string,
  label: string,
): Observable<HttpRequest<unknown>> {
  const header = headerOf(context);
  if (!token) return of(request.clone({ headers: request.headers.delete(header) }));
  const { scheme = 'Bearer' } = context.options;
  const value = typeof scheme === 'function' ? context.run(() => scheme(token)) : format(scheme, header, token);
  return eventually(value).pipe(
    map((text) => {
      // The browser's own error would quote the token.
      if (typeof text !== 'string' || /[^\t -~\x80-\xff]/.test(text)) {
        throw new GrappaError(
          'argument',
          `${label}: the token is not text that a header can hold. Look for a line break in it.`,
        );
      }
      request.context.set(ɵSECRET_HEADERS, [header]);
      return request.clone({ headers: request.headers.set(header, text) });
    }),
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
