import {
  HTTP_INTERCEPTORS,
  HttpClient,
  HttpClientModule,
  HttpInterceptorFn,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
  withInterceptorsFromDi,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { createEnvironmentInjector, EnvironmentInjector, importProvidersFrom } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { GrappaMockModule, MockApi, MockInterceptor, mockInterceptor, provideGrappaMock } from 'ngx-grappa/mock';
import { map } from 'rxjs';
import { grappaError, value, watch } from '@test/calls';
import { clientWith } from '@test/client-with';
import { mocked } from '@test/mocked';
import { ECHO } from '@test/wire';

const app: HttpInterceptorFn = (request, next) =>
  next(request.clone({ setHeaders: { 'X-App': 'sent' } })).pipe(
    map((event) => (event instanceof HttpResponse ? event.clone({ body: `${event.body} and seen` }) : event)),
  );
const asClass = {
  provide: HTTP_INTERCEPTORS,
  multi: true,
  useValue: { intercept: (request: any, next: any) => app(request, (r) => next.handle(r)) },
};
const mockClass = { provide: HTTP_INTERCEPTORS, multi: true, useClass: MockInterceptor };

describe('setting up the mock', () => {
  it.each<[string, any[]]>([
    ['before provideHttpClient', [provideGrappaMock(), provideHttpClient(withInterceptors([app]))]],
    ['after provideHttpClient', [provideHttpClient(withInterceptors([app])), provideGrappaMock()]],
    ['as a module, before HttpClientModule', [importProvidersFrom(GrappaMockModule, HttpClientModule), asClass]],
    [
      'as a module, after HttpClientModule',
      [asClass, importProvidersFrom(HttpClientModule, GrappaMockModule.forRoot({ delay: 1 }))],
    ],
    ['as a function alone', [provideHttpClient(withInterceptors([app, mockInterceptor]))]],
    ['as a class alone', [provideHttpClient(withInterceptorsFromDi()), asClass, mockClass]],
  ])("works %s, inside the app's interceptors", async (_, providers) => {
    const api = clientWith({}, providers);
    TestBed.inject(MockApi)
      .onAny()
      .reply(({ headers }) => [200, headers['X-App']]);
    expect([await value(api.get(1)), await value(TestBed.inject(HttpClient).get('/a'))]).toEqual([
      'sent and seen',
      'sent and seen',
    ]);
  });

  it.each([[[]], [[mockClass]]])('is an error when no interceptor would run (%#)', (providers) => {
    TestBed.configureTestingModule({ providers });
    expect(() => TestBed.inject(MockApi)).toThrow(grappaError('setup', 'Add provideGrappaMock()'));
  });

  it('is an error on a route that has no HttpClient of its own', async () => {
    const root = TestBed.inject(EnvironmentInjector);
    expect(() => createEnvironmentInjector([provideGrappaMock()], root)).toThrow(
      grappaError('setup', 'root providers'),
    );
    const route = createEnvironmentInjector([provideGrappaMock({ routes: { '/a': 1 } }), provideHttpClient()], root);
    expect(await value(route.get(HttpClient).get('/a'))).toBe(1);
  });

  it("covers a route's own HttpClient, and judges a request once", async () => {
    const { mock } = mocked({}, provideHttpClient(withInterceptorsFromDi()), mockClass);
    mock.onAny().times(1).passThrough().onAny().reply(200, 'mock');
    const [viaParent, own] = [[withRequestsMadeViaParent()], []].map((features) =>
      createEnvironmentInjector([provideHttpClient(...features)], TestBed.inject(EnvironmentInjector)).get(HttpClient),
    );
    expect(await value(viaParent.get(ECHO))).toMatchObject({ method: 'GET' });
    expect([await value(own.get(ECHO)), mock.history.length]).toEqual(['mock', 2]);
  });

  it('passes through to HttpTestingController', () => {
    const { mock, http } = mocked({}, provideHttpClient(), provideHttpClientTesting());
    mock.onAny().passThrough();
    const call = watch(http.get('/a'));
    TestBed.inject(HttpTestingController).expectOne('/a').flush([1]);
    expect(call.values).toEqual([[1]]);
  });

  it('shares nothing between test beds', () => {
    mocked().mock.onAny().reply(200);
    expect(mocked().mock.list()).toEqual([]);
  });
});
