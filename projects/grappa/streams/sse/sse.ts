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
