import { HttpErrorResponse, HttpHeaders, HttpRequest } from '@angular/common/http';
import { recordOf, RestCall } from 'ngx-grappa';
import { isPlainRecord, secretPattern } from 'ngx-grappa/internal';
import { catchError, Observable } from 'rxjs';

const HIDDEN = '[redacted]';

/** Takes the secrets in the call's record out of the error of `source`. */
export function withoutSecrets<T>(call: RestCall | HttpRequest<unknown>, source: Observable<T>): Observable<T> {
  return source.pipe(
    catchError((error: unknown) => {
      throw hideSecrets(error, [...recordOf(call).secrets.values]);
    }),
  );
}

/** A server's message may quote the token, and so may a backend that could not send it. A clean error stays as it is. */
export function hideSecrets(error: unknown, secrets: readonly string[]): unknown {
  const patterns = secrets.flatMap((secret) => secretPattern(secret) ?? []);
  const seen = new Map<unknown, unknown>();

  const hide = (value: unknown): unknown => {
    if (typeof value === 'string') return patterns.reduce((text, pattern) => text.replace(pattern, HIDDEN), value);
    if (typeof value !== 'object' || !value) return value;
    // The first entry ends a cycle.
    if (!seen.has(value)) seen.set(value, value).set(value, hideInObject(value));
    return seen.get(value);
  };
  /** Gives nothing when no entry holds a secret. */
  const changed = (entries: [string, unknown][]): [string, never][] | undefined => {
    const hidden = entries.map((entry) => entry.map(hide) as [string, never]);
    const differs = hidden.some((entry, index) => entry.some((part, at) => !Object.is(part, entries[index][at])));
    return differs ? hidden : undefined;
  };
  const hideInObject = (value: object): unknown => {
    if (value instanceof HttpHeaders) {
      const entries = changed(value.keys().map((name) => [name, value.getAll(name)]));
      return entries ? new HttpHeaders(Object.fromEntries(entries)) : value;
    }
    const isData = Array.isArray(value) || isPlainRecord(value) || value instanceof HttpErrorResponse;
    if (isData) {
      const entries = changed(Object.entries(value));
      if (!entries) return value;
      if (Array.isArray(value)) return entries.map(([, item]) => item);
      return value instanceof HttpErrorResponse
        ? new HttpErrorResponse(Object.fromEntries(entries))
        : Object.fromEntries(entries);
    }
    // An error is changed in place, so that it keeps its class.
    const names = 'message' in value ? ['message', 'stack', 'cause', ...Object.keys(value)] : [];
    for (const name of names) {
      const part: unknown = Reflect.get(value, name);
      const hidden = hide(part);
      if (!Object.is(hidden, part)) Reflect.defineProperty(value, name, { value: hidden });
    }
    return value;
  };
  return patterns.length ? hide(error) : error;
}
