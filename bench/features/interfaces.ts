import { HttpClient } from '@angular/common/http';
import { ApplicationRef, inject, Injectable, InjectionToken, Injector, Resource } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import {
  Body,
  endpoint,
  Fields,
  GET,
  Path,
  POST,
  Query,
  RestClient,
  restEndpoint,
  RestHttp,
  RestOptions,
  withOptions,
} from 'ngx-grappa';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { firstValueFrom, Observable } from 'rxjs';
import { BASE, Page, Row } from './backend';
import { Call, Cases } from './case';

const API_OPTIONS = new InjectionToken<RestOptions>('options', { factory: () => ({ baseUrl: BASE }) });

@Injectable({ providedIn: 'root' })
@RestClient(API_OPTIONS)
class Api {
  @GET('/rows/{0}') find!: (id: number) => Observable<Page>;
  @POST('/rows/{0}') add!: (id: number, rows: Row[]) => Observable<unknown>;
  @GET('/rows/{0}', { promise: true }) load!: (id: number) => Promise<Page>;

  @GET('/rows/{id}') search(@Path('id') id: number, @Query('page') page = 1): Observable<Page> {
    return endpoint(id, page);
  }

  @POST('/rows/{id}') save(@Path('id') id: number, @Body() rows: Row[]): Observable<unknown> {
    return endpoint(id, rows);
  }

  // These two are written as the generator writes them.
  @GET('/rows/{id}') @Fields() listRows!: (input: { id: number; page?: number }) => Observable<Page>;

  @POST('/rows/{id}')
  @Fields({ body: 'body' })
  createRows!: (input: { id: number; body: Row[] }) => Observable<unknown>;
}

const get = (http: HttpClient) => (id: number) => http.get(`${BASE}/rows/${id}`);
const getPage = (http: HttpClient) => (id: number) => http.get(`${BASE}/rows/${id}`, { params: { page: 1 } });
const post = (http: HttpClient) => (id: number, rows: Row[]) => http.post(`${BASE}/rows/${id}`, rows);

function withApi(call: (api: Api, id: number, rows: Row[]) => ReturnType<Call>): () => Call {
  return () => {
    const api = inject(Api);
    return (id, rows) => call(api, id, rows);
  };
}

/** Makes a resource, waits for its value, and ends it. */
function mounting(make: (id: number, injector: Injector) => Resource<unknown> & { destroy(): void }): Call {
  const [app, injector] = [inject(ApplicationRef), inject(Injector)];
  return async (id) => {
    const resource = make(id, injector);
    app.tick();
    while (!resource.hasValue()) await Promise.resolve();
    const value = resource.value();
    resource.destroy();
    return value;
  };
}

/** Each way to declare an endpoint and to get its result. */
export const INTERFACES: Cases = {
  'GET, a property': { ours: withApi((api, id) => api.find(id)), byHand: get },
  'POST, a property': { ours: withApi((api, id, rows) => api.add(id, rows)), byHand: post },
  'GET, a method': { ours: withApi((api, id) => api.search(id)), byHand: getPage },
  'POST, a method': { ours: withApi((api, id, rows) => api.save(id, rows)), byHand: post },
  'GET, generated': { ours: withApi((api, id) => api.listRows({ id, page: 1 })), byHand: getPage },
  'POST, generated': { ours: withApi((api, id, body) => api.createRows({ id, body })), byHand: post },
  restEndpoint: {
    ours: () => {
      const find = restEndpoint('GET', '/rows/{0}', { baseUrl: BASE });
      return (id) => find(id);
    },
    byHand: get,
  },
  RestHttp: {
    ours: () => {
      const http = inject(RestHttp);
      return (id) => http.request('GET', `${BASE}/rows/{0}`, [id]);
    },
    byHand: get,
  },
  'a new withOptions view': {
    ours: withApi((api, id) => withOptions(api, { headers: { 'X-Trace': `${id}` } }).find(id)),
    byHand: (http) => (id) => http.get(`${BASE}/rows/${id}`, { headers: { 'X-Trace': `${id}` } }),
  },
  'a Promise': {
    ours: withApi((api, id) => api.load(id)),
    byHand: (http) => (id) => firstValueFrom(get(http)(id)),
  },
  'restResource, against rxResource': {
    ours: () => {
      const api = inject(Api);
      return mounting((id, injector) => restResource(() => api.find(id), { injector }));
    },
    byHand: (http) => mounting((id, injector) => rxResource({ stream: () => get(http)(id), injector })),
  },
  restMutation: {
    ours: () => {
      const mutation = restMutation(inject(Api).add);
      return (id, rows) => mutation.run(id, rows);
    },
    byHand: (http) => (id, rows) => firstValueFrom(post(http)(id, rows)),
  },
};
