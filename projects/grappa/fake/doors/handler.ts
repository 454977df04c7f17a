import { Subscription } from 'rxjs';
import { Chunks } from '../reply/items';
import { Wire } from '../reply/wire';
import { NodeBody, peekBody, tooLarge } from './node-body';
import { bodyAfterParser, ParsedBody } from './parsed-body';
import { Line, WireCaller } from './wire-caller';
import { Source, WireDoor } from './wire-door';
import { BadRequest, Body, Head, NO_BODY, parseBody } from './wire-request';

// These name the little that is used of Node's classes, so that an app compiles without Node's types.

export interface NodeRequest extends NodeBody, ParsedBody {
  readonly method?: string;
  readonly url?: string;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly socket?: object;
  readonly httpVersionMajor?: number;
  readonly readableEnded: boolean;
  /** Connect and Express keep the whole URL here, and cut the path of the mount from `url`. */
  readonly originalUrl?: string;
  /** What the pattern of an Express route or mount has matched. */
  readonly params?: object;
  resume(): unknown;
}

export interface NodeResponse {
  statusCode: number;
  setHeader(name: string, value: string | string[]): unknown;
  flushHeaders(): void;
  write(chunk: string | Uint8Array, done?: () => void): unknown;
  end(chunk: string | Uint8Array): unknown;
  destroy(): unknown;
  on(event: 'close', listener: () => void): unknown;
}

export function handle(
  door: WireDoor,
  bodyLimit: number,
  request: NodeRequest,
  response: NodeResponse,
  next?: () => void,
): void {
  const head = headOf(request);
  const life = new Subscription();
  response.on('close', () => life.unsubscribe());
  const line: Line = {
    life,
    send: (wire, chunks) => {
      // A body that nobody reads would hold up the next request on this connection.
      request.resume();
      send(response, life, wire, chunks).catch((error: unknown) => {
        console.error(error);
        response.destroy();
      });
    },
    cut: () => response.destroy(),
    pass: () => {
      if (next) return next();
      new WireCaller(head, line).refuse(404, 'The fake passes this request on, and no handler comes after it.');
    },
  };
  void door.handle(head, next ? sourceOf(head) : 'api', () => bodyOf(request, head, bodyLimit), line);
}

function headOf(request: NodeRequest): Head {
  const { method = 'GET', url = '/', originalUrl = url, headers: given, socket } = request;
  const headers = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, [value].flat().join(', ')]));
  const origin = `${socket && 'encrypted' in socket ? 'https' : 'http'}://${headers['host'] ?? headers[':authority']}`;
  return { method, url: originalUrl, href: origin + originalUrl, headers, mount: mountOf(request) };
}

/** The path before the handler's own. Under `/api/*`, Express counts all that the wildcard has matched to the mount. */
function mountOf({ url = '/', originalUrl = url, params = {} }: NodeRequest): string {
  const [whole, below] = [originalUrl, url].map((text) => text.split('?')[0].replace(/\/$/, ''));
  // Express 4 has that text under a number, and Express 5 its segments under a name.
  const [, matched] = Object.entries(params).find(([name, value]) => name === '0' || Array.isArray(value)) ?? [];
  const segments = [matched ?? []].flat().join('/').split('/').filter(Boolean);
  if (segments.length) return whole.split('/').slice(0, -segments.length).join('/');
  return whole.endsWith(below) ? whole.slice(0, whole.length - below.length) : '';
}

/** Browsers send `Sec-Fetch-Dest` only to localhost and over HTTPS. */
function sourceOf({ headers }: Head): Source {
  const destination = headers['sec-fetch-dest'];
  if (!destination) return /^text\/(html|css)/.test(headers['accept'] ?? '') ? 'page' : 'script';
  if (destination === 'empty') return 'script';
  return ['image', 'audio', 'video', 'track'].includes(destination) ? 'media' : 'page';
}

async function bodyOf(request: NodeRequest, { headers }: Head, limit: number): Promise<Body> {
  const length = Number(headers['content-length']);
  if (length > limit) throw tooLarge(limit);
  // Before HTTP/2, the headers say whether there is a body.
  if (!length && !headers['transfer-encoding'] && request.httpVersionMajor !== 2) return NO_BODY;
  if (request.readableEnded) return bodyAfterParser(request, length || 0, headers['content-type']);
  if (!/^(identity)?$/i.test(headers['content-encoding'] ?? '')) {
    throw new BadRequest(415, 'The fake reads no compressed body.');
  }
  const whole = new Blob((await peekBody(request, limit)) as BlobPart[]);
  return parseBody(new Uint8Array(await whole.arrayBuffer()), headers['content-type']);
}

async function send(response: NodeResponse, life: Subscription, wire: Wire, chunks?: Chunks): Promise<void> {
  const { status, headers, content } = wire;
  response.statusCode = status;
  for (const [name, values] of headers) response.setHeader(name, name === 'set-cookie' ? values : values.join(', '));
  if (!chunks) {
    response.end(typeof content === 'string' ? content : new Uint8Array(await content.arrayBuffer()));
    return;
  }
  response.flushHeaders();
  life.add(
    chunks.subscribe({
      next: (chunk) => response.write(chunk),
      // The items before the failure have to leave first.
      error: () => response.write('', () => response.destroy()),
      complete: () => response.end(''),
    }),
  );
}
