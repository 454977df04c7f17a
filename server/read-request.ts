import type { IncomingHttpHeaders } from 'node:http';
import type { Request } from 'express';

/** A request as it came over the wire. */
export interface WireRequest {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

export async function readBytes(request: Request): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of request) chunks.push(chunk as Buffer);
  return Buffer.concat(chunks);
}

/** `url` is what follows the route's own prefix, exactly as it was sent. */
export async function readRequest(request: Request): Promise<WireRequest> {
  const { method, originalUrl, baseUrl, headers } = request;
  return { method, url: originalUrl.slice(baseUrl.length), headers, body: (await readBytes(request)).toString() };
}
