import {
  HttpErrorResponse,
  HttpEvent,
  HttpEventType,
  HttpHeaderResponse,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { notesOf, readBytes, readText } from 'ngx-grappa/internal';
import { Failure, statusText, Wire as Written } from '../core';

// These do what HttpClient's XHR backend does with a server's answer.

export type Final = HttpResponse<unknown> | HttpErrorResponse;

interface Wire extends Omit<Written, 'headers'> {
  readonly headers: HttpHeaders;
}

/** Browsers give a repeated header as one value. */
export function receive({ status, headers, content }: Written): Wire {
  const joined: Record<string, string> = {};
  for (const [name, values] of headers) joined[name] = values.join(', ');
  return { status, headers: new HttpHeaders(joined), content };
}

/** A Promise only when a blob has to be read first. */
export function readWire(request: HttpRequest<unknown>, wire: Wire): Final | Promise<Final> {
  const { responseType } = request;
  const content = request.method === 'HEAD' ? '' : wire.content;
  if (wire.status === 204) return toFinal(request, wire, null);
  if (responseType === 'blob') {
    return toFinal(request, wire, new Blob([content], { type: wire.headers.get('content-type') ?? '' }));
  }
  if (typeof content !== 'string') {
    return (responseType === 'arraybuffer' ? readBytes(content) : readText(content)).then((body) =>
      toFinal(request, wire, body),
    );
  }
  // The copy is an ArrayBuffer of this realm, which under Jest the encoder's is not.
  return toFinal(
    request,
    wire,
    responseType === 'arraybuffer' ? Uint8Array.from(new TextEncoder().encode(content)).buffer : content,
  );
}

function toFinal(request: HttpRequest<unknown>, wire: Wire, body: unknown): Final {
  const { status, headers } = wire;
  let ok = status < 300;
  if (typeof body === 'string') body = body.replace(/^\uFEFF/, '');
  if (ok && typeof body === 'string') body = notesOf(request)?.toJsonText?.(body, wire) ?? body;
  if (request.responseType === 'json' && typeof body === 'string') {
    const json = body.replace(/^\)\]\}',?\n/, '');
    try {
      body = json ? JSON.parse(json) : null;
    } catch (error) {
      if (ok) body = { error, text: body };
      ok = false;
    }
  }
  const url = absoluteUrl(request);
  return ok
    ? new HttpResponse({ status, statusText: statusText(status), headers, url, body })
    : new HttpErrorResponse({ status, statusText: statusText(status), headers, url, error: body });
}

export function progressEvents(
  request: HttpRequest<unknown>,
  { status, headers, content }: Wire,
): HttpEvent<unknown>[] {
  // Angular 22 can ask for each direction alone.
  const { reportProgress, reportUploadProgress, reportDownloadProgress } = request as typeof request & {
    reportUploadProgress?: boolean;
    reportDownloadProgress?: boolean;
  };
  const events: HttpEvent<unknown>[] = [];
  if ((reportProgress || reportUploadProgress) && request.body !== null) {
    const total = sizeOf(request.serializeBody());
    events.push({ type: HttpEventType.UploadProgress, loaded: total, total });
  }
  if (reportProgress || reportDownloadProgress) {
    const total = sizeOf(content);
    const partialText = request.responseType === 'text' && typeof content === 'string' ? content : undefined;
    events.push(new HttpHeaderResponse({ status, statusText: statusText(status), headers, url: absoluteUrl(request) }));
    if (total) {
      events.push({ type: HttpEventType.DownloadProgress, loaded: total, total, ...(partialText && { partialText }) });
    }
  }
  return events;
}

export function toFailure({ url }: HttpRequest<unknown>, failure: Failure): HttpErrorResponse {
  if (failure === 'timeout') {
    return new HttpErrorResponse({
      url,
      status: 0,
      statusText: 'Request timeout',
      error: new DOMException('Request timed out', 'TimeoutError'),
    });
  }
  return new HttpErrorResponse({
    url,
    status: 0,
    statusText: 'Unknown Error',
    error: typeof ProgressEvent === 'undefined' ? new Event(failure) : new ProgressEvent(failure),
  });
}

export function absoluteUrl({ urlWithParams }: HttpRequest<unknown>): string {
  const url = urlWithParams.replace(/#.*/s, '');
  try {
    return typeof document === 'undefined' ? url : new URL(url, document.baseURI).href;
  } catch {
    return url;
  }
}

function sizeOf(body: unknown): number {
  const parts: unknown[] = [];
  if (body instanceof FormData) body.forEach((part) => parts.push(part));
  else parts.push(body);
  return new Blob(parts as BlobPart[]).size;
}
