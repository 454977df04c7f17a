import { fetchEventSource } from '@microsoft/fetch-event-source';
import { Format } from './server';

/** Reads a stream to its end, and hands over each parsed item. */
export type Read = (url: string, onItem: (item: unknown) => void) => Promise<unknown>;

/** The loop that one would write for this very server. It knows no CR, comment, id or size limit. */
export function bareLoop(format: Format): Read {
  const [separator, skip] = format === 'sse' ? ['\n\n', 'data: '.length] : ['\n', 0];
  return async (url, onItem) => {
    const reader = (await fetch(url)).body!.getReader();
    const decoder = new TextDecoder();
    let rest = '';
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const parts = (rest + decoder.decode(chunk.value, { stream: true })).split(separator);
      rest = parts.pop()!;
      for (const part of parts) onItem(JSON.parse(part.slice(skip)));
    }
  };
}

export const microsoft: Read = (url, onItem) => {
  // It expects a page.
  Object.assign(globalThis, { window: globalThis, document: new EventTarget() });
  return fetchEventSource(url, { onmessage: ({ data }) => onItem(JSON.parse(data)) });
};
