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
import { ɵSTREAM } from 'ngx-grappa';
import { Observable, Subscriber } from 'rxjs';
import { fetchOf, isXhrBackend } from '../angular-internals';
import { Connection } from './connection';
import { readErrorText } from './error-text';

/**
 * Stands in for a backend that reaches the network, and leaves the body unread. Angular's own backends keep all the
 * text, at a cost that grows with its square. Any other backend, such as a test's, still gets the request.
 */
export function streamBackend(backend: HttpHandler): HttpHandler {
  const zone = inject(NgZone);
  return {
    handle: (request) => {
      const connection = request.context.get(ɵSTREAM) as Connection | null;
      const send = fetchOf(backend) ?? (isXhrBackend(backend) && globalThis.fetch);
      if (!connection || !send) return backend.handle(request);
      return new Observable((subscriber) => {
        const aborter = new AbortController();
        let isOpen = false;
        const answered = zone.runOutsideAngular(async () => {
          const response = await send(request.urlWithParams, initOf(request, connection, aborter.signal));
          const { status, statusText, redirected } = response;
          const headers = new HttpHeaders(response.headers);
          const head = { status, statusText, redirected, headers, url: response.url || request.urlWithParams };
          if (!response.ok) {
            return new HttpErrorResponse({ ...head, error: readErrorText(await response.text(), connection) });
          }
          isOpen = true;
          connection.life.add(() => aborter.abort());
          connection.body = chunksOf(response.body);
          return new HttpResponse(head);
        });
        subscriber.next({ type: HttpEventType.Sent });
        // Registered here, these run in the caller's zone.
        answered.then(
          (answer) => deliver(answer, subscriber),
          (error: unknown) => subscriber.error(new HttpErrorResponse({ error, url: request.urlWithParams })),
        );
        return () => isOpen || aborter.abort();
      });
    },
  };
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

function chunksOf(body: ReadableStream<Uint8Array> | null): Observable<Uint8Array> {
  return new Observable((subscriber) => {
    const read = async (): Promise<void> => {
      const reader = body?.getReader();
      while (reader && !subscriber.closed) {
        const { done, value } = await reader.read();
        if (done) break;
        subscriber.next(value);
      }
      subscriber.complete();
    };
    read().catch((error: unknown) => subscriber.error(error));
  });
}
