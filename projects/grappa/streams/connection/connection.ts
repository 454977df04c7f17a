import { HttpErrorResponse } from '@angular/common/http';
import { GrappaError } from 'ngx-grappa';
import { RecordField, Stream } from 'ngx-grappa/internal';
import { defer, EMPTY, Observable, of } from 'rxjs';
import { Flow } from './flow';

/** A stream's connection, with what the features on its way have noted for its reader. */
export interface Connection extends Stream {
  /** Headers to send. `''` removes one. */
  readonly headers: Readonly<Record<string, string>>;
  readonly flow: Flow;
  parseJson: (text: string) => unknown;
  userLeft?: Observable<unknown>;
  onChunk?: ChunkListener;
}

export type ChunkListener = (loaded: number, total: number | undefined) => void;

/** A stream's body arrives after its exchange has ended, so `Progress` cannot learn of it from events. */
export const chunkListeners = /* @__PURE__ */ new RecordField<ChunkListener>();

/** A server explains a refusal in JSON, whatever the items would have been. An error page stays text. */
export function readErrorText(text: string, { parseJson }: Connection): unknown {
  try {
    return text ? parseJson(text.replace(/^\)\]\}',?\n/, '')) : null;
  } catch {
    return text;
  }
}

/** A body that came in one piece, from an interceptor or a test, as a stream of one chunk. */
export function wholeBody(body: unknown): Observable<string | Uint8Array> {
  return defer((): Observable<string | Uint8Array> => {
    if (body == null) return EMPTY;
    if (typeof body === 'string') return of(body);
    if (typeof (body as ArrayBuffer).byteLength === 'number') return of(new Uint8Array(body as ArrayBuffer));
    throw new GrappaError('stream', 'an interceptor answered with neither text nor bytes.');
  });
}

/** A connection that got no answer or broke, which HttpClient reports as status 0. */
export function connectionFailure(error: unknown, url: string | undefined): HttpErrorResponse {
  const statusText = (error as Error | undefined)?.message ?? `${error}`;
  return new HttpErrorResponse({ error, url, status: 0, statusText });
}
