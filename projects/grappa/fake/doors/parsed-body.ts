import { sizeOfBody } from '../request/fields';
import { Body, parseBody } from './wire-request';

/** What multer knows of a file. It has the bytes only if it keeps them in memory. */
interface ParsedFile {
  readonly fieldname: string;
  readonly originalname: string;
  readonly mimetype: string;
  readonly buffer?: Uint8Array;
}

/** What a body parser before the handler has left on the request. */
export interface ParsedBody {
  readonly body?: unknown;
  readonly file?: unknown;
  readonly files?: unknown;
}

/** Gives the body as the handler would have read it by itself. */
export function bodyAfterParser(
  { body = null, file, files }: ParsedBody,
  size: number,
  contentType = '',
): Body | Promise<Body> {
  // Text has been decoded already, so the charset of the request no longer holds.
  if (typeof body === 'string') return parseBody(new TextEncoder().encode(body), contentType);
  if (ArrayBuffer.isView(body)) return parseBody(body as Uint8Array, contentType);
  if (!/^multipart\/form-data/i.test(contentType)) return { value: body, size };

  const form = new FormData();
  for (const [name, value] of Object.entries(body ?? {})) {
    for (const one of [value].flat()) form.append(name, typeof one === 'string' ? one : JSON.stringify(one));
  }
  for (const one of [file ?? [], Object.values(files ?? {})].flat(2) as ParsedFile[]) {
    form.append(one.fieldname, new Blob([(one.buffer ?? '') as BlobPart], { type: one.mimetype }), one.originalname);
  }
  return { value: form, size: sizeOfBody(form) };
}
