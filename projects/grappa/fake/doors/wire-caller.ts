import { Subscription } from 'rxjs';
import { refuse } from '../refuse';
import { Arrival, Caller } from '../reply/caller';
import { Chunks, ItemFormat, Items, openItems } from '../reply/items';
import { Failure, MockHeaders, Outcome, Reply } from '../reply/reply';
import { toWire, typeIn, Wire } from '../reply/wire';
import { brief } from '../routes/explain-miss';
import { allowOrigin } from './cors';
import { Head } from './wire-request';

/** What a fake's `onResponse` sees. A lost connection has the status 0. */
export interface FakeResponse {
  readonly status: number;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: unknown;
}

/** The connection of one request. */
export interface Line {
  /** It is closed once the client has left. */
  readonly life: Subscription;
  send(wire: Wire, chunks?: Chunks): void;
  cut(failure: Failure): void;
  pass(): void;
}

/** Answers a client that speaks HTTP. */
export class WireCaller implements Caller<FakeResponse> {
  readonly life: Subscription;

  constructor(
    private readonly head: Head,
    private readonly line: Line,
  ) {
    this.life = line.life;
  }

  run(action: () => void): void {
    action();
  }

  start(): void {
    // HTTP has no event for this.
  }

  write(outcome: Outcome, defaults?: MockHeaders): () => Arrival<FakeResponse> {
    const { head, line } = this;
    if (typeof outcome === 'string') {
      return () => ({ response: { status: 0, headers: {}, body: null }, status: 0, deliver: () => line.cut(outcome) });
    }
    const format = this.formatOf(outcome);
    const { head: reply, chunks } = format
      ? openItems(outcome, format, (start) => this.life.add(start()))
      : { head: outcome };
    // HTTP does not say how the client reads a string. HttpClient asks for JSON by default, and parses what comes.
    const wantsJson = /json/i.test(head.headers['accept'] ?? '');
    const wire = toWire(reply, wantsJson, `${head.method} ${brief(head.url)}`, defaults);
    const { status, content } = wire;
    const headers = Object.fromEntries([...wire.headers].map(([name, values]) => [name, values.join(', ')]));
    checkHeaders(headers);
    const json = format ? undefined : jsonIn(content, headers['content-type']);
    const response = { status, headers, body: json ? json.value : content };
    return () => ({ response, status, json, deliver: () => line.send(allowOrigin(wire, head), chunks) });
  }

  pass(): void {
    this.line.pass();
  }

  miss({ message }: Error): void {
    console.error(message);
    this.refuse(501, message);
  }

  fail(error: unknown): void {
    const message = `The mock of ${this.head.method} ${brief(this.head.url)} threw: ${error}`;
    console.error(message);
    this.refuse(500, message);
  }

  refuse(status: number, message: string): void {
    if (!this.life.closed) this.write({ status, body: { message } })().deliver();
  }

  /** The reply's own type decides how a stream is written, and else what the client accepts. */
  private formatOf({ status, body, headers, envelope }: Reply): ItemFormat | undefined {
    const type = typeIn(headers) ?? this.head.headers['accept'] ?? '';
    if (status >= 300) return undefined;
    if (/^text\/event-stream/i.test(type)) return { framing: 'events', hasEnvelope: envelope };
    if (/^application\/(x-)?(ndjson|jsonl|json-seq|stream\+json)/i.test(type)) return { framing: 'lines' };
    return body instanceof Items ? { framing: 'none', isJson: true } : undefined;
  }
}

/** Node would close the connection, and Playwright leave the request open. */
function checkHeaders(headers: Record<string, string>): void {
  for (const [name, value] of Object.entries(headers)) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) refuse(`${JSON.stringify(name)} is no name of a header.`);
    if (/[^\t -~\x80-\xff]/.test(value)) {
      refuse(`the header ${name} has a line break or a letter beyond Latin-1. Encode it, as with encodeURIComponent.`);
    }
  }
}

function jsonIn(content: string | Blob, type = ''): { value: unknown } | undefined {
  if (typeof content !== 'string' || (content && !/json/i.test(type))) return undefined;
  try {
    return { value: content ? JSON.parse(content) : null };
  } catch {
    return undefined;
  }
}
