import { GrappaError, ɵisBinary, ɵreadText, ɵsecretPattern } from 'ngx-grappa';
import { from, Observable, of } from 'rxjs';
import { isPlainObject } from './is-plain-object';

const HIDDEN = '[redacted]';

/** A server's message may quote the URL, and so may the error of a backend that could not send to it. */
export function hideSecret(error: unknown, token: string): Observable<unknown> {
  const secret = ɵsecretPattern(token);
  if (!secret) return of(error);
  return ɵisBinary(error) ? from(hideInBinary(error, secret)) : of(hide(error, secret));
}

/** A feature such as `Unwrap` makes its error of a successful response, and passes on the server's words. */
export function hideInFeatureError(error: unknown, token: string): void {
  const secret = ɵsecretPattern(token);
  if (!secret || !(error instanceof GrappaError)) return;
  const { message, stack, cause } = error;
  Object.assign(error, hide({ message, stack, cause }, secret));
}

/** The body keeps its type, which the app's interceptors count on. */
async function hideInBinary(body: BlobPart, secret: RegExp): Promise<BlobPart> {
  const text = await ɵreadText(body);
  const hidden = text.replace(secret, HIDDEN);
  if (hidden === text) return body;
  return body instanceof Blob ? new Blob([hidden], { type: body.type }) : new TextEncoder().encode(hidden).buffer;
}

function hide(value: unknown, secret: RegExp): unknown {
  if (typeof value === 'string') return value.replace(secret, HIDDEN);
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map((item) => hide(item, secret));
  if ('stack' in value && 'message' in value && !Object.keys(value).includes('message')) {
    const { name, message } = value as Error;
    const hidden = hide(message, secret) as string;
    return hidden === message ? value : Object.assign(new Error(hidden), { name });
  }
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, hide(item, secret)]));
}
