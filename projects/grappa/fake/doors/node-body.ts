import { BadRequest } from './wire-request';

/** The part of Node's `IncomingMessage` that holds the body. */
export interface NodeBody {
  readonly complete: boolean;
  /** Only under HTTP/2. */
  readonly stream?: { readonly readableEnded: boolean };
  read(): Uint8Array | null;
  unshift(chunk: Uint8Array): void;
  on(event: string, listener: () => void): unknown;
  off(event: string, listener: () => void): unknown;
}

export function tooLarge(limit: number): BadRequest {
  return new BadRequest(413, `The body has over ${limit} bytes. Raise bodyLimit to allow it.`);
}

/** Reads the body and puts it back, as a request that passes has to reach the next handler whole. */
export function peekBody(request: NodeBody, limit: number): Promise<Uint8Array[]> {
  return new Promise((resolve, reject) => {
    const chunks: Uint8Array[] = [];
    let size = 0;
    const stop = (): void => {
      request.off('readable', read);
      request.off('end', read);
      request.off('close', close);
    };
    const close = (): void => {
      stop();
      reject(new BadRequest(400, 'The body broke off.'));
    };
    const read = (): void => {
      for (let chunk = request.read(); chunk; chunk = request.read()) {
        size += chunk.length;
        chunks.push(chunk);
      }
      if (size <= limit && !request.complete && !request.stream?.readableEnded) return;
      stop();
      // In the same tick as the last read, this keeps the stream from ending.
      for (const chunk of [...chunks].reverse()) request.unshift(chunk);
      if (size > limit) reject(tooLarge(limit));
      else resolve(chunks);
    };
    request.on('readable', read);
    // A body that is empty under HTTP/2 may end without becoming readable.
    request.on('end', read);
    request.on('close', close);
  });
}
