import { Subscription } from 'rxjs';
import { Chunks } from '../reply/items';
import { Wire } from '../reply/wire';
import { followingRedirects } from './redirects';
import { Line } from './wire-caller';
import { Source, WireDoor } from './wire-door';

// Playwright is no dependency, so these name the little that is used of it.

interface BrowserRequest {
  method(): string;
  url(): string;
  resourceType(): string;
  headers(): Record<string, string>;
  allHeaders(): Promise<Record<string, string>>;
  postDataBuffer(): Uint8Array | null;
  frame(): { url(): string };
  serviceWorker?(): { url(): string } | null;
}

interface BrowserRoute {
  request(): BrowserRequest;
  fulfill(response: { status: number; headers: Record<string, string>; body: never }): Promise<void>;
  abort(errorCode: string): Promise<void>;
  fallback(): Promise<void>;
}

/** A Playwright page or browser context. */
export interface Routable {
  route(url: () => boolean, handler: (route: BrowserRoute) => unknown): Promise<unknown>;
  on(event: 'requestfailed', listener: (request: BrowserRequest) => void): unknown;
  on(event: 'close', listener: () => void): unknown;
  addInitScript?(script: string): Promise<unknown>;
  /** Of a page. */
  context?(): Routable;
  /** Of a context. */
  browser?(): { browserType(): { name(): string } } | null;
}

declare const Buffer: { from(bytes: ArrayBuffer): never };

const ERROR_CODES = { error: 'failed', timeout: 'timedout', abort: 'aborted' };

const REFUSE_SERVICE_WORKERS = `if (navigator.serviceWorker) navigator.serviceWorker.register = async () => {
  throw new Error("A service worker would get past the fake in this browser. Test it in Chromium, or use fake.handler.");
};`;

export async function attach(door: WireDoor, target: Routable): Promise<void> {
  const open = new Map<BrowserRequest, Subscription>();
  const answer = async (route: BrowserRoute): Promise<void> => {
    const request = route.request();
    const life = new Subscription(() => open.delete(request));
    open.set(request, life);
    // Only this list has the cookies. It is lost if the page has closed.
    const headers = await request.allHeaders().catch(() => request.headers());
    const head = { method: request.method(), url: request.url(), href: request.url(), headers };
    const source = sourceOf(request);
    await followingRedirects(door, { head, source, bytes: request.postDataBuffer() }, lineOf(route, life));
  };
  target.on('requestfailed', (request) => open.get(request)?.unsubscribe());
  target.on('close', () => open.forEach((life) => life.unsubscribe()));
  await target.route(() => true, answer);

  // A service worker's requests belong to no page. Playwright shows them on the context, and in Chromium alone.
  const context = target.context?.() ?? target;
  if ((context.browser?.()?.browserType().name() ?? 'chromium') !== 'chromium') {
    await target.addInitScript?.(REFUSE_SERVICE_WORKERS);
  } else if (context !== target) {
    const forWorker = (route: BrowserRoute): unknown =>
      route.request().serviceWorker?.() ? answer(route) : route.fallback();
    await context.route(() => true, forWorker);
  }
}

function sourceOf(request: BrowserRequest): Source {
  const type = request.resourceType();
  if (['image', 'media', 'texttrack', 'other'].includes(type)) return 'media';
  if (!['xhr', 'fetch', 'eventsource', 'ping'].includes(type)) return 'page';
  const worker = request.serviceWorker?.();
  // A service worker fetches the app's own files in the same way as data.
  const { accept = '' } = request.headers();
  if (worker && /^text\/(html|css)/.test(accept)) return 'page';
  if (worker && !accept.includes('json')) return 'media';
  try {
    return new URL(request.url()).origin === new URL((worker ?? request.frame()).url()).origin ? 'script' : 'api';
  } catch {
    // A request may come before its frame.
    return 'script';
  }
}

function lineOf(route: BrowserRoute, life: Subscription): Line {
  const end = (action: () => Promise<void>): void => {
    life.unsubscribe();
    // It rejects if the page has closed meanwhile, and then nobody waits for the answer.
    action().catch(() => undefined);
  };
  const fulfill = ({ status, headers }: Wire, parts: BlobPart[]): void =>
    end(async () => {
      const lines = [...headers].map(([name, values]) => [name, values.join(name === 'set-cookie' ? '\n' : ', ')]);
      const body = Buffer.from(await new Blob(parts).arrayBuffer());
      await route.fulfill({ status, headers: Object.fromEntries(lines), body });
    });
  /** Playwright sends a body in one piece, so a stream arrives when it has ended. */
  const collect = (wire: Wire, chunks: Chunks): void => {
    const parts: BlobPart[] = [];
    life.add(
      chunks.subscribe({
        next: (chunk) => parts.push(chunk as BlobPart),
        error: () => end(() => route.abort(ERROR_CODES.error)),
        complete: () => fulfill(wire, parts),
      }),
    );
  };
  return {
    life,
    send: (wire, chunks) =>
      chunks ? collect(wire, chunks) : fulfill(wire, route.request().method() === 'HEAD' ? [] : [wire.content]),
    cut: (failure) => end(() => route.abort(ERROR_CODES[failure])),
    pass: () => end(() => route.fallback()),
  };
}
