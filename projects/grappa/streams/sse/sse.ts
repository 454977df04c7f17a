import { inject, PLATFORM_ID } from '@angular/core';
import { Feature, recordOf } from 'ngx-grappa';
import { privateOf } from 'ngx-grappa/internal';
import { EMPTY, Observable } from 'rxjs';
import { streamFeature } from '../connection/stream-feature';
import { envelopesOf, envelopeStep } from './envelope-step';
import { EVENT_STREAM, Feed } from './feed';
import { checkOptions, SseOptions } from './options';

declare const ngDevMode: boolean;

/**
 * What `Sse({ emit: 'event' })` emits.
 *
 * @example
 * const isRemoval = (event: SseEvent<Change>) => event.type === 'removed';
 */
export interface SseEvent<T = unknown> {
  /** `'message'` when the server named none. */
  readonly type: string;
  readonly data: T;
  /** The last id that the server has sent, or `''`. */
  readonly id: string;
}

/**
 * Reads server-sent events, with any method. A GET connects again when its connection breaks, and asks for the events
 * after the last whole one.
 *
 * @remarks
 * An event without a type is a `'message'`. In a stream of JSON, an empty event is skipped. The item that matches
 * `until` is not emitted.
 *
 * After a silence of `idle`, the connection counts as broken. That includes the wait for the headers, and any bytes
 * end a silence.
 *
 * - The wait is 1 s, or the server's `retry:`. It doubles up to 30 s while connections bring nothing, and ends at
 *   once when the page is shown or goes online. A longer `Retry-After` is obeyed. After `retry: 0`, the waits still
 *   grow while the server keeps closing at once.
 * - A lost connection, a 408, a 429 and a 5xx are tried again without end. A 204 completes the stream, and any other
 *   status is its error.
 * - If the first connection gets an error status, that is the stream's error, unless `reconnect` is `'always'`.
 * - In a server render, an `Sse` GET completes empty and opens nothing.
 *
 * @example
 * @POST('/chat') @Sse({ until: '[DONE]' }) chat!: (question: Question) => Observable<Token>;
 */
export function Sse(options: SseOptions = {}): Feature {
  const { until, textEvents } = options;
  const isJson = options.data !== 'text';
  const hasEnvelope = options.emit === 'event';
  return streamFeature({
    kind: Sse,
    format: {
      framing: 'events',
      isJson,
      textEvents,
      hasEnvelope,
      lastText: typeof until === 'string' ? until : undefined,
    },
    accept: EVENT_STREAM,
    responseType: isJson ? 'json' : 'text',
    steps: hasEnvelope ? [envelopeStep()] : [],
    setup: ({ method }, around) => {
      if (ngDevMode) checkOptions(options);
      // A server render cannot wait for a feed that never ends.
      const isSkipped = method === 'GET' && inject(PLATFORM_ID, { optional: true }) === 'server';
      const settled = { ...options, reconnect: options.reconnect ?? method === 'GET' };
      return (open, call) => {
        // A resource must not keep the app busy while a feed is quiet.
        if (method === 'GET') privateOf(recordOf(call)).caller?.load?.markEndless();
        if (isSkipped) return EMPTY;
        return new Observable((subscriber) => new Feed(settled, open, around, subscriber, envelopesOf(call)).connect());
      };
    },
  });
}
