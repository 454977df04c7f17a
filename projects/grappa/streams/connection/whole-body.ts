import { GrappaError } from 'ngx-grappa';
import { defer, EMPTY, Observable, of } from 'rxjs';

/** A body that came in one piece, from an interceptor or a test, as a stream of one chunk. */
export function wholeBody(body: unknown): Observable<string | Uint8Array> {
  return defer((): Observable<string | Uint8Array> => {
    if (body == null) return EMPTY;
    if (typeof body === 'string') return of(body);
    if (typeof (body as ArrayBuffer).byteLength === 'number') return of(new Uint8Array(body as ArrayBuffer));
    throw new GrappaError('stream', 'an interceptor answered with neither text nor bytes.');
  });
}
