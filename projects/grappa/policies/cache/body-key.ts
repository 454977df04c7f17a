import { HttpRequest } from '@angular/common/http';

/** Stands for a request's body in its key. A file counts by its identity, as its content cannot be read at once. */
export function bodyKey(request: HttpRequest<unknown>): unknown {
  const sent = request.serializeBody();
  // The order of an object's properties means nothing. Text stays text, as parsing could round its numbers.
  const isJson = typeof sent === 'string' && request.detectContentTypeHeader() === 'application/json';
  if (isJson) return ['json', JSON.parse(sent)];
  if (sent instanceof FormData) {
    const parts: unknown[] = [];
    sent.forEach((value, name) => parts.push([name, value]));
    return ['parts', parts];
  }
  const isBytes = typeof sent === 'object' && !!sent && 'byteLength' in sent;
  return isBytes ? ['bytes', new Uint8Array(sent).join()] : sent;
}
