import { once } from 'node:events';
import { createServer } from 'node:http';
import { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';

const FRAMES = { sse: ['data: ', '\n\n'], lines: ['', '\n'] };

export type Format = keyof typeof FRAMES;

const ITEMS_PER_CHUNK = 160;
const ROW = { id: 123_456, name: 'A sample row', email: 'sample@example.com', active: true, tags: ['a', 'b'] };

/** `/<format>/<items or huge>/<megabytes>`: items of about 100 bytes, or one item in chunks of 1 kB. */
function* chunksOf(url: string): Generator<string | Buffer> {
  const [, format, shape, megabytes] = url.split('/');
  const [before, after] = FRAMES[format as Format];
  const isHuge = shape === 'huge';
  const chunk = Buffer.from(isHuge ? 'x'.repeat(1000) : (before + JSON.stringify(ROW) + after).repeat(ITEMS_PER_CHUNK));
  if (isHuge) yield `${before}"`;
  for (let sent = 0; sent < Number(megabytes) * 1e6; sent += chunk.length) yield chunk;
  if (isHuge) yield `"${after}`;
}

/** Runs in a process of its own, so that it takes neither the client's time nor its memory. */
export async function serve(): Promise<void> {
  const server = createServer(({ url = '' }, response) => {
    response.writeHead(200, { 'Content-Type': url.startsWith('/sse') ? 'text/event-stream' : 'application/x-ndjson' });
    Readable.from(chunksOf(url)).pipe(response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  process.stdin.resume().on('end', () => process.exit());
}
