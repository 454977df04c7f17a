import { Feature } from 'ngx-grappa';
import { checkChoice } from './check';
import { Reader, Sink, textDecoder } from './connection/reader';
import { streamFeature } from './connection/stream-feature';

declare const ngDevMode: boolean;

/**
 * Emits the body as it arrives, as `Uint8Array`s or as text. A piece of text never ends inside a character.
 *
 * @example
 * @GET('/log') @Chunks('text') log!: () => Observable<string>;
 */
export function Chunks(as: 'bytes' | 'text' = 'bytes'): Feature {
  const readerOf = as === 'text' ? textReader : byteReader;
  return streamFeature({
    kind: Chunks,
    format: { framing: 'none' },
    accept: '*/*',
    responseType: as === 'text' ? 'text' : 'arraybuffer',
    setup: () => {
      if (ngDevMode) checkChoice("Chunks' argument", as, ['bytes', 'text']);
      return (open) => open({ open: (_, sink) => readerOf(sink) }).events;
    },
  });
}

function textReader(sink: Sink): Reader {
  const decode = textDecoder();
  const emit = (text: string): void => {
    if (text) sink.item(text);
  };
  return { read: (chunk) => emit(decode(chunk)), finish: () => emit(decode()) };
}

function byteReader(sink: Sink): Reader {
  return {
    read: (chunk) => {
      if (chunk.length) sink.item(typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk);
    },
  };
}
