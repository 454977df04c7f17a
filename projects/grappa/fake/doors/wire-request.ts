import { groupFields, ignoringCase, parseFields, splitQuery } from '../request/fields';
import { Received } from '../request/incoming';

/** What a door knows of a request before it has read the body. */
export interface Head {
  readonly method: string;
  /** As it was sent, with its query. */
  readonly url: string;
  /** The same with an origin. */
  readonly href: string;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  /** The path that the handler is mounted at. */
  readonly mount?: string;
}

/** A body as the routes get it, and its size in bytes. */
export interface Body {
  readonly value: unknown;
  readonly size: number;
}

export const NO_BODY: Body = { value: null, size: 0 };

/** A request that no route is asked about, with the status that it gets. */
export class BadRequest extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function receivedOf(head: Head, { value: body, size }: Body = NO_BODY): Received {
  const { method, url: urlWithParams, href, headers, mount } = head;
  const [url, query] = splitQuery(urlWithParams);
  return {
    request: {
      method,
      url,
      pathParams: {},
      params: parseFields(query),
      headers: ignoringCase({ ...headers }),
      body,
      args: [],
    },
    urlWithParams,
    href: () => href,
    base: mount,
    isForm: /^(multipart\/form-data|application\/x-www-form-urlencoded)/i.test(headers['content-type'] ?? ''),
    bodySize: size,
    isOverWire: true,
    simplify,
  };
}

/** Gives what the `HttpClient` door would: parsed JSON, the fields of a form, a `FormData`, text, or a `Blob`. */
export async function parseBody(bytes: Uint8Array, contentType = ''): Promise<Body> {
  return bytes.length ? { value: await parse(bytes, contentType), size: bytes.length } : NO_BODY;
}

async function parse(bytes: Uint8Array, contentType: string): Promise<unknown> {
  const type = contentType.split(';')[0].trim().toLowerCase();
  const text = (): string => new TextDecoder().decode(bytes);
  const blob = new Blob([bytes as BlobPart], { type });
  if (type === 'application/x-www-form-urlencoded') return parseFields(text());
  try {
    if (/[/+]json$/.test(type)) return JSON.parse(text());
    if (type === 'multipart/form-data') {
      return await new Response(blob, { headers: { 'content-type': contentType } }).formData();
    }
  } catch {
    // The parser's own message would quote the body, which may hold a password.
    throw new BadRequest(400, `The body is not valid ${type.endsWith('json') ? 'JSON' : type}.`);
  }
  return /^text\/|[/+]xml$/.test(type) ? text() : blob;
}

/** What a client would send for a value in a condition. */
function simplify(value: unknown): unknown {
  if (typeof value !== 'object' || !value || value instanceof Blob || Array.isArray(value)) return value;
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return groupFields(value);
  if ('toJSON' in value && typeof value.toJSON === 'function') return value.toJSON();
  const text = typeof value.toString === 'function' ? value.toString() : '[object ';
  return text.startsWith('[object ') ? value : text;
}
