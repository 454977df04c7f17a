import { HttpBackend, HttpEvent, HttpEventType, HttpRequest, HttpResponse } from '@angular/common/http';
import { Observable, of } from 'rxjs';

export const BASE = 'https://example.com/api';

export interface Row {
  id: number;
  name: string;
  tags: string[];
  createdAt: string | Date;
}

export interface Page {
  code: number;
  data: Row[];
}

export function rowsOf(count: number): Row[] {
  return Array.from({ length: count }, (_, id) => ({
    id,
    name: `User ${id}`,
    tags: ['a', 'b'],
    createdAt: '2026-05-04T03:02:01.000Z',
  }));
}

/** What a server would have seen of the last request. */
export interface Seen {
  line?: string;
  body?: unknown;
}

/** Writes each request and parses each response, as a real backend has to. A read gets these rows, and a write its id. */
export function backendOf(rows: readonly Row[], seen: Seen): HttpBackend {
  const page = JSON.stringify({ code: 0, data: rows });
  return {
    handle(request: HttpRequest<unknown>): Observable<HttpEvent<unknown>> {
      const { method, urlWithParams, headers, responseType } = request;
      seen.line = `${method} ${urlWithParams} ${headers.keys().map((name) => `${name}: ${headers.get(name)}`)}`;
      seen.body = request.serializeBody();
      const text = method === 'GET' ? page : '{"id":1}';
      const body: unknown = responseType === 'text' ? text : JSON.parse(text);
      return of<HttpEvent<unknown>[]>({ type: HttpEventType.Sent }, new HttpResponse({ body }));
    },
  };
}
