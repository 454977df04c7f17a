import { HttpHeaders, HttpRequest } from '@angular/common/http';
import { refuse } from '../refuse';
import { MockHeaders, Reply } from './reply';

/** A reply as a server would write it. */
export interface Wire {
  readonly status: number;
  readonly headers: HttpHeaders;
  readonly content: string | Blob;
}

export type ResponseType = HttpRequest<unknown>['responseType'];

const NO_BODY = [204, 205, 304];

export function toWire(reply: Reply, responseType: ResponseType, label: string, defaults?: MockHeaders): Wire {
  const { status } = reply;
  const body = NO_BODY.includes(status) ? undefined : reply.body;
  const fields = new Map<string, string[]>();
  addHeaders(fields, defaults);
  addHeaders(fields, reply.headers);

  let content: string | Blob = '';
  let type: string | undefined;
  if (body instanceof Blob || body instanceof ArrayBuffer || ArrayBuffer.isView(body)) {
    content = body instanceof Blob ? body : new Blob([body as BlobPart]);
    type = content.type || 'application/octet-stream';
  } else if (typeof body === 'string' && (responseType !== 'json' || namesType(reply.headers))) {
    [content, type] = [body, 'text/plain'];
  } else if (body != null) {
    [content, type] = [toJson(body, label), 'application/json'];
  }
  if (type && !fields.has('content-type')) fields.set('content-type', [type]);
  if (body instanceof Blob && 'name' in body && !fields.has('content-disposition')) {
    const name = encodeURIComponent(`${body.name}`).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
    fields.set('content-disposition', [`attachment; filename*=UTF-8''${name}`]);
  }
  return { status, headers: new HttpHeaders(Object.fromEntries(fields)), content };
}

/** Browsers give names in lower case, and a repeated header as one value. */
function addHeaders(fields: Map<string, string[]>, headers: MockHeaders | undefined): void {
  if (!headers) return;
  const entries =
    headers instanceof HttpHeaders
      ? headers.keys().map((name) => [name, headers.getAll(name)] as const)
      : Object.entries(headers);
  for (const [name, value] of entries) {
    if (value == null) fields.delete(name.toLowerCase());
    else fields.set(name.toLowerCase(), [[value].flat().join(', ')]);
  }
}

export function namesType(headers: MockHeaders | undefined): boolean {
  const fields = new Map<string, string[]>();
  addHeaders(fields, headers);
  return fields.has('content-type');
}

export function toJson(body: unknown, label: string): string {
  try {
    return JSON.stringify(body) ?? '';
  } catch (error) {
    return refuse(
      `the body for ${label} has no JSON form. It is cyclic or holds a bigint. Give plain data, or text with a Content-Type.`,
      error,
    );
  }
}
