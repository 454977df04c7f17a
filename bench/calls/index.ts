import { startApp } from '../app';
import assert from 'node:assert/strict';
import { HttpBackend, HttpClient, HttpEvent, HttpRequest, HttpResponse, provideHttpClient } from '@angular/common/http';
import { importProvidersFrom } from '@angular/core';
import { GrappaModule } from '@elemental-concept/grappa';
import { AfterRequest, BeforeRequest, GET, POST, RestClient, type RestRequest } from 'ngx-grappa';
import { map, Observable, of } from 'rxjs';
import { Api, BASE, Page } from './api';
import { WithGrappa } from './with-grappa';
import { measure, median, ratio, Work } from '../measure';

/** Reads what a real backend has to read, so that nothing lazy goes unpaid. */
const backend: HttpBackend = {
  handle(request: HttpRequest<unknown>): Observable<HttpEvent<Page>> {
    const items = `${request.urlWithParams} ${request.headers.keys().map((name) => request.headers.get(name))}`;
    return of(new HttpResponse({ body: { items, sent: request.serializeBody() } }));
  },
};

class ByHand implements Api {
  constructor(private readonly http: HttpClient) {}

  find(id: number): Observable<unknown> {
    return this.http.get(`${BASE}/users/${id}`);
  }

  posts(id: number, params: { page: number; q: string }): Observable<unknown> {
    return this.http
      .get<Page>(`${BASE}/users/${id}/posts`, { params, headers: { 'X-Client': 'web' } })
      .pipe(map((page) => page.items));
  }

  save(id: number, user: object): Observable<unknown> {
    return this.http.post(`${BASE}/users/${id}`, user);
  }
}

@RestClient(BASE)
class Declared implements Api {
  @GET('/users/{0}') find!: Api['find'];
  @GET('/users/{0}/posts', { query: true }) posts!: Api['posts'];
  @POST('/users/{0}') save!: Api['save'];

  @BeforeRequest('posts') tag(request: RestRequest): void {
    request.headers['X-Client'] = 'web';
  }

  @AfterRequest('posts') unwrap(page: Observable<Page>): Observable<string> {
    return page.pipe(map(({ items }) => items));
  }
}

const rowOf = (id: number): object => ({ id, name: `User ${id}`, tags: ['a', 'b'] });
const ROWS = Array.from({ length: 1000 }, (_, id) => rowOf(id));

export async function run(): Promise<void> {
  const { injector } = await startApp(
    importProvidersFrom(GrappaModule),
    provideHttpClient(),
    { provide: HttpBackend, useValue: backend },
    Declared,
  );
  const apis = { hand: new ByHand(injector.get(HttpClient)), ours: injector.get(Declared), grappa: new WithGrappa() };
  const calls: Record<string, (api: Api, id: number) => Observable<unknown>> = {
    'GET /users/{0}': (api, id) => api.find(id),
    'with a query and two filters': (api, id) => api.posts(id, { page: 2, q: 'rest' }),
    'POST /users/{0}': (api, id) => api.save(id, rowOf(id)),
    'with 1,000 rows as its body': (api, id) => api.save(id, ROWS),
  };

  const rows: Record<string, object> = {};
  for (const [name, call] of Object.entries(calls)) {
    let last: unknown;
    const work =
      (api: Api): Work =>
      (count) => {
        for (let id = 0; id < count; id++) call(api, id).subscribe((result) => (last = result));
      };
    const results = Object.values(apis).map((api) => (work(api)(1), last));
    for (const result of results) assert.deepEqual(result, results[0]);

    const times = await measure({
      hand: work(apis.hand),
      control: work(apis.hand),
      ours: work(apis.ours),
      grappa: work(apis.grappa),
    });
    rows[name] = {
      'by hand, µs': +median(times.hand).toFixed(2),
      'by hand again': ratio(times.control, times.hand),
      'ngx-grappa': ratio(times.ours, times.hand),
      'Grappa 21': ratio(times.grappa, times.hand),
    };
  }
  console.table(rows);
}
