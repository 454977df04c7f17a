import {
  HTTP_INTERCEPTORS,
  HttpClient,
  HttpClientModule,
  HttpHandler,
  HttpInterceptorFn,
  HttpRequest,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import {
  createEnvironmentInjector,
  createNgModule,
  EnvironmentInjector,
  importProvidersFrom,
  inject,
  NgModule,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createApplication } from '@angular/platform-browser';
import { GET, GrappaModule, provideGrappa, RestClient } from 'ngx-grappa';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { make, value, watch } from '@test/calls';
import { ECHO, type Echo } from '@test/wire';

@RestClient(ECHO)
class Api {
  @GET() get!: () => Echo;
}

const mark =
  (text: string): HttpInterceptorFn =>
  (request, next) =>
    next(request.clone({ headers: request.headers.append('X-Mark', text) }));
const marks = async (api: Api) => (await value(api.get())).headers['x-mark'];

describe('setting up', () => {
  it('takes only the module', async () => {
    TestBed.configureTestingModule({ imports: [GrappaModule], providers: [Api] });
    expect((await value(TestBed.inject(Api).get())).method).toBe('GET');
  });

  it("keeps the app's interceptors in any provider order", async () => {
    const http = provideHttpClient(withInterceptors([mark('app')]));
    expect(await marks(make(Api, http, provideGrappa(), importProvidersFrom(GrappaModule)))).toBe('app');
    expect(await marks(make(Api, provideGrappa(), importProvidersFrom(GrappaModule), http))).toBe('app');
  });

  it('keeps class interceptors of HttpClientModule', async () => {
    const intercept = (request: HttpRequest<unknown>, next: HttpHandler) =>
      mark('class')(request, (r) => next.handle(r));
    expect(
      await marks(
        make(Api, importProvidersFrom(HttpClientModule, GrappaModule), {
          provide: HTTP_INTERCEPTORS,
          useValue: { intercept },
          multi: true,
        }),
      ),
    ).toBe('class');
  });

  it('runs root interceptors once when a lazy module imports the module again', async () => {
    @NgModule({ imports: [GrappaModule.forRoot({ params: { lazy: 1 } })], providers: [Api] })
    class Lazy {}
    const root = make(Api, provideHttpClient(withInterceptors([mark('root')])), provideGrappa({ params: { root: 1 } }));
    const { injector } = createNgModule(Lazy, TestBed.inject(EnvironmentInjector));
    expect(injector.get(HttpClient)).toBe(TestBed.inject(HttpClient));
    expect(await value(injector.get(Api).get())).toMatchObject({
      url: '?root=1&lazy=1',
      headers: { 'x-mark': 'root' },
    });
    expect((await value(root.get())).url).toBe('?root=1');
  });

  it("uses a route's own HttpClient for the clients provided there", async () => {
    const route = createEnvironmentInjector(
      [Api, provideHttpClient(withInterceptors([mark('route')]))],
      TestBed.inject(EnvironmentInjector),
    );
    expect(await marks(route.get(Api))).toBe('route');
  });

  it('keeps two apps apart', async () => {
    const start = (name: string) =>
      createApplication({ providers: [Api, provideGrappa(), provideHttpClient(withInterceptors([mark(name)]))] });
    const apps = [await start('a'), await start('b')];
    expect(await Promise.all(apps.map((app) => marks(app.injector.get(Api))))).toEqual(['a', 'b']);
    apps.forEach((app) => app.destroy());
  });

  it('works with HttpTestingController', () => {
    const call = watch(make(Api, provideHttpClient(), provideHttpClientTesting()).get());
    TestBed.inject(HttpTestingController).expectOne(ECHO).flush({ a: 1 });
    expect(call.values).toEqual([{ a: 1 }]);
  });
});

describe('an app with no HttpClient, as before Angular 21', () => {
  const none = { provide: HttpClient, useValue: null };
  const listed = (text: string) => ({
    provide: HTTP_INTERCEPTORS,
    multi: true,
    useValue: {
      intercept: (request: HttpRequest<unknown>, next: HttpHandler) => mark(text)(request, (r) => next.handle(r)),
    },
  });

  it('sends without any interceptor', async () => {
    expect((await value(make(Api, none).get())).method).toBe('GET');
  });

  it('runs the class interceptors in their order, and then the mock', async () => {
    const api = make(Api, provideGrappaMock(), none, listed('first'), listed('second'));
    const mock = TestBed.inject(MockApi);
    mock.onGet().reply(200, 'mocked');
    expect(await value(api.get())).toBe('mocked');
    expect(mock.history.map(({ headers }) => headers['X-Mark'])).toEqual(['first,second']);
  });

  it('lets an interceptor hold a call of a client that it intercepts', async () => {
    class Holding {
      readonly call = inject(Api).get();
      readonly intercept = listed('holding').useValue.intercept;
    }
    expect(await marks(make(Api, none, { provide: HTTP_INTERCEPTORS, useClass: Holding, multi: true }))).toBe(
      'holding',
    );
  });

  it('does not reach past HttpTestingController', () => {
    watch(make(Api, provideHttpClientTesting(), none, listed('class')).get());
    expect(TestBed.inject(HttpTestingController).expectOne(ECHO).request.headers.get('X-Mark')).toBe('class');
  });
});
