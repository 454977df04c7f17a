import { Wire } from '../reply/wire';
import { Line } from './wire-caller';
import { Source, WireDoor } from './wire-door';
import { Body, Head, parseBody } from './wire-request';

/** As in the Fetch standard. */
const MAX_REDIRECTS = 20;
const BODY_HEADERS = ['content-type', 'content-length', 'content-encoding', 'content-language', 'content-location'];

export interface Hop {
  readonly head: Head;
  readonly source: Source;
  readonly bytes: Uint8Array | null;
}

/**
 * Answers a request, and the ones that its redirects lead to. Playwright would send those past all routes, and so to
 * the real server. A redirect to what is not the fake's goes to the browser as it is.
 */
export function followingRedirects(door: WireDoor, hop: Hop, line: Line, left = MAX_REDIRECTS): Promise<void> {
  const { head, source, bytes } = hop;
  const send: Line['send'] = (wire, chunks) => {
    const next = nextHop(hop, wire);
    if (!next) return line.send(wire, chunks);
    if (!left) return line.cut('error');
    const pass = (): void => line.send(wire);
    const onward: Line = { ...line, pass, send: (last, rest) => line.send(withCookiesOf(wire, last), rest) };
    void followingRedirects(door, next, onward, left - 1);
  };
  const readBody = (): Promise<Body> => parseBody(bytes ?? new Uint8Array(), head.headers['content-type']);
  return door.handle(head, source, readBody, { ...line, send });
}

function nextHop({ head, source, bytes }: Hop, { status, headers }: Wire): Hop | undefined {
  const [location] = headers.get('location') ?? [];
  if (![301, 302, 303, 307, 308].includes(status) || !location || !URL.canParse(location, head.href)) return undefined;
  const { href, origin } = new URL(location, head.href);
  const becomesGet = status === 303 ? head.method !== 'HEAD' : status < 303 && head.method === 'POST';
  const isElsewhere = origin !== new URL(head.href).origin;
  const dropped = [...(becomesGet ? BODY_HEADERS : []), ...(isElsewhere ? ['authorization', 'cookie'] : [])];
  const kept = Object.fromEntries(Object.entries(head.headers).filter(([name]) => !dropped.includes(name)));
  return {
    head: { method: becomesGet ? 'GET' : head.method, url: href, href, headers: kept },
    source: isElsewhere && source === 'script' ? 'api' : source,
    bytes: becomesGet ? null : bytes,
  };
}

function withCookiesOf(redirect: Wire, last: Wire): Wire {
  const cookies = [redirect, last].flatMap(({ headers }) => headers.get('set-cookie') ?? []);
  return cookies.length ? { ...last, headers: new Map(last.headers).set('set-cookie', cookies) } : last;
}
