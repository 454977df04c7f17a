import { EnvironmentProviders, Provider } from '@angular/core';
import { GET, POST, PUT, RestClient, RestOptions } from 'ngx-grappa';
import { Observable } from 'rxjs';
import type { Reply } from '../server/test-routes';
import { make } from './calls';
import { serve } from './wire';

/** A small client with these class-level options. */
export function clientWith(options: RestOptions, ...providers: (Provider | EnvironmentProviders)[]) {
  @RestClient(options)
  class Api {
    @GET('{/0}', { query: 1 }) get!: (id?: unknown, query?: object) => Observable<any>;
    @POST() post!: (body?: unknown) => Observable<any>;
    @PUT() put!: (body?: unknown) => Observable<any>;
  }
  return make(Api, ...providers);
}

/** The same, on a URL of the real server that gives these replies. */
export async function served(options: RestOptions, ...replies: Reply[]) {
  const { url, hits } = await serve(...replies);
  return { api: clientWith({ baseUrl: url, ...options }), hits };
}
