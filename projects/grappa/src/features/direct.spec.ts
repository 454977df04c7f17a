import {
  HTTP_INTERCEPTORS,
  HttpClient,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
  withInterceptorsFromDi,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { createEnvironmentInjector, EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { make, value } from '@test/calls';
import { ECHO, Echo } from '@test/wire';
import { Direct, GET, POST, RestClient, Use, Without } from 'ngx-grappa';
import { Authenticate, inQuery, provideAuth } from 'ngx-grappa/auth';
import { MockApi, MockInterceptor, mockInterceptor, provideGrappaMock } from 'ngx-grappa/mock';

const adding =
  (name: string): HttpInterceptorFn =>
  (request, next) =>
    next(request.clone({ setHeaders: { [name]: 'yes' } }));
const byClass = {
  provide: HTTP_INTERCEPTORS,
  multi: true,
  useValue: { intercept: (request: any, next: any) => adding('x-class')(request, (one) => next.handle(one)) },
};
const app = (...more: HttpInterceptorFn[]) => [
  provideHttpClient(withInterceptors([adding('x-app'), ...more]), withInterceptorsFromDi()),
  byClass,
];
const added = async (call: Echo) => Object.keys((await value(call)).headers).filter((name) => name.startsWith('x-'));

@RestClient(ECHO)
@Direct()
class Api {
  @GET() direct!: () => Echo;
  @POST() write!: () => Echo;
  @GET() @Use(adding('x-own')) own!: () => Echo;
  @GET() @Without(Direct) usual!: () => Echo;
  @GET() @Authenticate() signed!: () => Echo;
}

it("skips the app's interceptors, for its own calls alone", async () => {
  const api = make(Api, ...app());
  expect(await added(api.direct())).toEqual([]);
  expect(await added(api.own())).toEqual(['x-own']);
  expect(await added(api.usual())).toEqual(['x-app', 'x-class']);
  expect(await added(TestBed.inject(HttpClient).get(ECHO) as Echo)).toEqual(['x-app', 'x-class']);
});

it("skips a parent injector's interceptors too", async () => {
  make(Api, ...app());
  const providers = [Api, provideHttpClient(withInterceptors([adding('x-route')]), withRequestsMadeViaParent())];
  const api = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector)).get(Api);
  expect([await added(api.direct()), await added(api.usual())]).toEqual([[], ['x-route', 'x-app', 'x-class']]);
});

it("keeps Angular's XSRF header, and a token in the query", async () => {
  document.cookie = 'XSRF-TOKEN=abc';
  const api = make(Api, ...app(), provideAuth({ query: inQuery('key'), token: () => 't' }));
  expect((await value(api.write())).headers['x-xsrf-token']).toBe('abc');
  expect((await value(api.signed())).url).toBe('?key=t');
  document.cookie = 'XSRF-TOKEN=; max-age=0';
});

it.each([
  ['provided', [app(), provideGrappaMock()]],
  ['listed as a function', [app(mockInterceptor)]],
  ['listed as a class', [app(), { provide: HTTP_INTERCEPTORS, useClass: MockInterceptor, multi: true }]],
])('is answered by a mock that is %s', async (_, providers: any) => {
  const api = make(Api, providers);
  const mock = TestBed.inject(MockApi).onAny().reply(200, 'mocked');
  expect([await value(api.direct()), mock.history[0].headers['x-app']]).toEqual(['mocked', undefined]);
});

it('is answered by HttpTestingController', async () => {
  const call = value(make(Api, ...app(), provideHttpClientTesting()).direct());
  const sent = TestBed.inject(HttpTestingController).expectOne(ECHO);
  sent.flush('flushed');
  expect([await call, sent.request.headers.has('x-app')]).toEqual(['flushed', false]);
});
