import { HttpResponse } from '@angular/common/http';
import { GrappaError } from 'ngx-grappa';

export type Chunk = string | Uint8Array;

/** Where a reader puts what it has read. */
export interface Sink {
  item(value: unknown): void;
  /** Ends the stream for good. */
  end(): void;
  parseJson(text: string): unknown;
}

/** Turns the chunks of one connection into items. It throws at what it cannot read. */
export interface Reader {
  read(chunk: Chunk): void;
  /** The body has ended cleanly. */
  finish?(): void;
}

export const MAX_ITEM_SIZE = 16 * 1024 * 1024;

/** Decodes UTF-8 across chunks, and drops a byte-order mark at the start. Without a chunk, it gives what is left. */
export function textDecoder(): (chunk?: Chunk) => string {
  // An older jsdom has no TextDecoder, and there only text arrives.
  let decoder: TextDecoder | undefined;
  return (chunk) => {
    if (typeof chunk === 'string') return chunk;
    if (chunk) decoder ??= new TextDecoder();
    return decoder?.decode(chunk, { stream: !!chunk }) ?? '';
  };
}

export function parseItem(text: string, sink: Sink): unknown {
  try {
    return sink.parseJson(text);
  } catch (error) {
    throw new GrappaError('stream', 'an item is no JSON.', { cause: { error, text } });
  }
}

export function checkItemSize(size: number, most: number): void {
  if (size > most) throw new GrappaError('stream', 'an item is longer than maxItemSize.');
}

/** In lower case, without its parameters. */
export function mediaTypeOf({ headers }: HttpResponse<unknown>): string {
  return headers.get('Content-Type')?.split(';')[0].trim().toLowerCase() ?? '';
}

export function wrongType(type: string, wanted: string): GrappaError {
  return new GrappaError('stream', `the response is ${type}, not ${wanted}.`);
}
