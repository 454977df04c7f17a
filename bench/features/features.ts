import { HttpClient, HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import {
  Dates,
  Feature,
  Multipart,
  OnError,
  OnSuccess,
  ParseJson,
  restEndpoint,
  Returns,
  TransformRequest,
  Unwrap,
  Use,
} from 'ngx-grappa';
import { Aspect } from 'ngx-grappa/aspects';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import {
  Cached,
  CircuitBreaker,
  Dedupe,
  Fallback,
  Invalidates,
  Latest,
  Log,
  Retry,
  Timeout,
} from 'ngx-grappa/policies';
import {
  catchError,
  defer,
  finalize,
  identity,
  map,
  Observable,
  of,
  OperatorFunction,
  retry,
  share,
  shareReplay,
  Subject,
  takeUntil,
  tap,
  timeout,
} from 'rxjs';
import { BASE, Page, Row } from './backend';
import { Call, Case, Cases } from './case';

const TOKEN = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmF0dXJl';

const bearer: HttpInterceptorFn = (request, next) =>
  next(request.clone({ setHeaders: { Authorization: `Bearer ${TOKEN}` } }));
const tenant: HttpInterceptorFn = (request, next) => next(request.clone({ setHeaders: { 'X-Tenant': 'a' } }));
const ignore = (): undefined => undefined;
const get = (http: HttpClient, id: number): Observable<Page> => http.get<Page>(`${BASE}/rows/${id}`);
const withDate = (row: Row): Row => ({ ...row, createdAt: new Date(row.createdAt) });

function declared(method: 'GET' | 'POST', ...use: Feature[]): () => Call {
  return () => {
    inject(AuthSession, { optional: true })?.set({ accessToken: TOKEN });
    const call = restEndpoint(method, '/rows/{0}', { baseUrl: BASE, use });
    return method === 'GET' ? (id) => call(id) : (id, rows) => call(id, rows);
  };
}

/** A GET with these features, against one with that operator. */
function read(use: Feature[], operator: OperatorFunction<Page, unknown> = identity): Case {
  return { ours: declared('GET', ...use), byHand: (http) => (id) => get(http, id).pipe(operator) };
}

function write(use: Feature[], operator: OperatorFunction<unknown, unknown> = identity): Case {
  return {
    ours: declared('POST', ...use),
    byHand: (http) => (id, rows) => http.post(`${BASE}/rows/${id}`, rows).pipe(operator),
  };
}

const signedIn = { providers: [provideAuth()], interceptors: [bearer] };

/** Each feature, against the few lines that an app would write in its place. */
export const FEATURES: Cases = {
  'GET, Authenticate and Retry': { ...read([Authenticate(), Retry()], retry(3)), ...signedIn },
  'POST, Authenticate and Retry': { ...write([Authenticate(), Retry()], retry(3)), ...signedIn },
  Authenticate: { ...read([Authenticate()]), ...signedIn },
  Retry: read([Retry()], retry(3)),
  Timeout: read([Timeout(5000)], timeout(5000)),
  CircuitBreaker: read([CircuitBreaker()], tap({ next: ignore, error: ignore })),
  Fallback: read(
    [Fallback([])],
    catchError(() => of([])),
  ),
  OnError: read(
    [OnError(404, () => null)],
    catchError(() => of(null)),
  ),
  OnSuccess: read([OnSuccess(ignore)], tap(ignore)),
  Aspect: read([Aspect({ onSuccess: ignore })], tap(ignore)),
  Use: { ...read([Use(tenant)]), interceptors: [tenant] },
  Unwrap: read(
    [Unwrap()],
    map(({ data }) => data),
  ),
  Returns: read(
    [Returns((page: Page) => page.data.map(withDate))],
    map((page) => page.data.map(withDate)),
  ),
  Dates: read(
    [Dates({ result: { data: { createdAt: 'date-time' } } })],
    map((page) => ({ ...page, data: page.data.map(withDate) })),
  ),
  ParseJson: {
    ours: declared('GET', ParseJson(JSON.parse)),
    byHand: (http) => (id) =>
      http.get(`${BASE}/rows/${id}`, { responseType: 'text' }).pipe(map((text) => JSON.parse(text))),
  },
  Log: {
    ours: declared('GET', Log({ to: ignore })),
    byHand: (http) => (id) => {
      const start = performance.now();
      return get(http, id).pipe(tap(() => `GET /rows/${id} in ${Math.round(performance.now() - start)} ms`));
    },
  },
  Latest: {
    ours: declared('GET', Latest()),
    byHand: (http) => {
      const newer = new Subject<void>();
      return (id) => defer(() => (newer.next(), get(http, id).pipe(takeUntil(newer))));
    },
  },
  Dedupe: {
    ours: declared('GET', Dedupe()),
    byHand: (http) => {
      const open = new Map<number, Observable<Page>>();
      const start = (id: number): Observable<Page> =>
        get(http, id).pipe(
          finalize(() => open.delete(id)),
          share(),
        );
      return (id) => open.get(id) ?? open.set(id, start(id)).get(id)!;
    },
  },
  // The library gives each caller a copy, so the hand-written cache does too.
  'Cached, a hit': {
    ours: () => {
      const call = declared('GET', Cached())();
      return (id, rows) => call(id % 10, rows);
    },
    byHand: (http) => {
      const kept = new Map<number, Observable<Page>>();
      return (id) => {
        if (!kept.has(id % 10)) kept.set(id % 10, get(http, id % 10).pipe(shareReplay(1)));
        return kept.get(id % 10)!.pipe(map((page) => structuredClone(page)));
      };
    },
  },
  Invalidates: write([Invalidates('rows')], tap(ignore)),
  TransformRequest: {
    ours: declared(
      'POST',
      TransformRequest((data) => ({ data })),
    ),
    byHand: (http) => (id, data) => http.post(`${BASE}/rows/${id}`, { data }),
  },
  Multipart: {
    ours: () => {
      const use = [Multipart({ types: { rows: 'application/json' } })];
      const upload = restEndpoint('POST', '/rows/{0}', { baseUrl: BASE, use });
      return (id, rows) => upload(id, { title: 'Rows', rows });
    },
    byHand: (http) => (id, rows) => {
      const form = new FormData();
      form.append('title', 'Rows');
      form.append('rows', new Blob([JSON.stringify(rows)], { type: 'application/json' }));
      return http.post(`${BASE}/rows/${id}`, form);
    },
  },
};
