import {
  HttpErrorResponse,
  HttpEvent,
  HttpEventType,
  HttpHandler,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { inject, NgZone } from '@angular/core';
import { fetchOf, isXhrBackend, notesOf, readText, refuseOverride } from 'ngx-grappa/internal';
import { Observable, Subscriber } from 'rxjs';
import { acceptFlushedText } from '../angular-internals';
import { Connection, connectionFailure, readErrorText } from './connection';
import { Flow } from './flow';

declare const ngDevMode: boolean;

/**
 * Stands in for a backend that reaches the network, and leaves the body unread. Angular's own backends keep all the
 * text, at a cost that grows with its square. Any other backend, such as a test's, still gets the request.
 */
export function streamBackend(backend: HttpHandler): HttpHandler {
  const zone = inject(NgZone);
  const fetcher = (): typeof fetch | undefined =>
    fetchOf(backend) ?? (isXhrBackend(backend) ? globalThis.fetch : undefined);
  if (fetcher()) refuseOverride(backend, 'a stream', 'FetchBackend');
  return {
    handle: (request) => {
      if (!notesOf(request)?.stream) return backend.handle(request);
      if (fetcher()) return openConnection(request, fetcher()!, zone);
      return ngDevMode ? acceptFlushedText(backend, request) : backend.handle(request);
    },
  };
}

function openConnection(
  request: HttpRequest<unknown>,
  send: typeof fetch,
  zone: NgZone,
): Observable<HttpEvent<unknown>> {
  const connection = notesOf(request)!.stream as Connection;
  const { urlWithParams: url, timeout } = request as typeof request & { timeout?: number };
  return new Observable((subscriber) => {
    const aborter = new AbortController();
    let isOpen = false;
    const fail = (error: unknown): void => subscriber.error(connectionFailure(error, url));
    const answered = zone.runOutsideAngular(async () => {
      const response = await send(url, initOf(request, connection, aborter.signal));
      const { status, statusText, redirected } = response;
      const headers = new HttpHeaders(response.headers);
      const head = { status, statusText, redirected, headers, url: response.url || url };
      if (!response.ok) {
        const text = await readText(await response.arrayBuffer(), headers);
        return new HttpErrorResponse({ ...head, error: readErrorText(text, connection) });
      }
      isOpen = true;
      connection.life.add(() => aborter.abort());
      connection.body = chunksOf(response.body, connection.flow);
      return new HttpResponse(head);
    });
    subscriber.next({ type: HttpEventType.Sent });
    // Registered here, these run in the caller's zone.
    answered.then((answer) => deliver(answer, subscriber), fail);
    // As with `Timeout`, the limit is for the headers. The error is that of Angular's own backends.
    const timer = timeout && setTimeout(() => fail(new DOMException('Request timed out', 'TimeoutError')), timeout);
    return () => {
      clearTimeout(timer);
      if (!isOpen) aborter.abort();
    };
  });
}

function deliver(answer: HttpResponse<unknown> | HttpErrorResponse, subscriber: Subscriber<HttpEvent<unknown>>): void {
  if (answer instanceof HttpErrorResponse) return subscriber.error(answer);
  subscriber.next(answer);
  subscriber.complete();
}

function initOf(request: HttpRequest<unknown>, { format }: Connection, signal: AbortSignal): RequestInit {
  const headers = request.headers.keys().map((name): [string, string] => [name, request.headers.getAll(name)!.join()]);
  const type = !request.headers.has('Content-Type') && request.detectContentTypeHeader();
  // Those versions of HttpRequest that have fetch's options give them fetch's names.
  const options = request as RequestInit & typeof request;
  return {
    ...(options as RequestInit),
    signal,
    headers: type ? [...headers, ['Content-Type', type]] : headers,
    body: request.serializeBody(),
    credentials: request.withCredentials ? 'include' : options.credentials,
    // As with EventSource. Chromium would hold a second request for the URL until it has cached the first.
    cache: options.cache ?? (format.framing === 'events' ? 'no-store' : undefined),
  };
}

function chunksOf(body: ReadableStream<Uint8Array> | null, flow: Flow): Observable<Uint8Array> {
  return new Observable((subscriber) => {
    const read = async (): Promise<void> => {
      const reader = body?.getReader();
      while (reader && !subscriber.closed) {
        const { done, value } = await reader.read();
        if (done) break;
        subscriber.next(value);
        // While nobody reads, the network slows the server down.
        if (flow.isBehind) await flow.caughtUp();
      }
      subscriber.complete();
    };
    read().catch((error: unknown) => subscriber.error(error));
  });
}
