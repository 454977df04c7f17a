import { HttpClient, HttpHandler } from '@angular/common/http';
import {
  ENVIRONMENT_INITIALIZER,
  EnvironmentInjector,
  EnvironmentProviders,
  inject,
  InjectionToken,
  makeEnvironmentProviders,
  ModuleWithProviders,
  NgModule,
  Provider,
  VERSION,
} from '@angular/core';
import { GrappaError, ɵSPARE_HTTP_CLIENT } from 'ngx-grappa';
import { MockApi } from '../mock-api';
import { MockOptions } from '../options';
import { provideLastInterceptor } from './angular-internals';
import { mockInterceptor } from './mock-interceptor';

const OPTIONS = /* @__PURE__ */ new InjectionToken<MockOptions[]>('Grappa mock options');
const ROOT = /* @__PURE__ */ new InjectionToken('root injector', { factory: () => inject(EnvironmentInjector) });

/**
 * Mocks every HttpClient request of a test bed or an app, in any order with `provideHttpClient(...)`.
 *
 * @remarks
 * In the mock, the base URL of a declared client can always be left out. The context token `MOCK_OPTIONS` overrides
 * options for one request. `addHooks({ onRequest, onResponse })` adds hooks later, and gives a function that removes
 * them.
 *
 * `provideGrappaMock()` or `GrappaMockModule` goes in the root providers, in any order with `provideHttpClient(...)`.
 * It runs after the app's interceptors. To choose its place yourself, list `mockInterceptor` or `MockInterceptor`. A
 * set-up that would let requests reach the network is a `'setup'` error.
 *
 * @example
 * TestBed.configureTestingModule({ providers: [provideGrappaMock()] });
 */
export function provideGrappaMock(options: MockOptions = {}): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: OPTIONS, useValue: options, multi: true },
    {
      provide: MockApi,
      useFactory: () => inject(OPTIONS).reduce((mock, given) => mock.configure(given), new MockApi()),
    },
    provideLastInterceptor(mockInterceptor),
    { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: checkSetUp },
    Number(VERSION.major) < 21 ? provideMissingHttpClient() : [],
  ]);
}

/**
 * The same as `provideGrappaMock()`, as a module.
 *
 * @example
 * TestBed.configureTestingModule({ imports: [GrappaMockModule.forRoot({ baseUrl: '/api' })] });
 */
@NgModule({ providers: [provideGrappaMock()] })
export class GrappaMockModule {
  static forRoot(options: MockOptions = {}): ModuleWithProviders<GrappaMockModule> {
    return { ngModule: GrappaMockModule, providers: [{ provide: OPTIONS, useValue: options, multi: true }] };
  }
}

function checkSetUp(): void {
  if (inject(ROOT) !== inject(EnvironmentInjector) && !inject(HttpHandler, { self: true, optional: true })) {
    throw new GrappaError(
      'setup',
      "The mock is provided on a route, a lazy module or a standalone component, where the app's HttpClient cannot see it. Move provideGrappaMock() to the root providers, or put provideHttpClient() beside it.",
    );
  }
  // Bad options and routes fail now, and not at the first request.
  inject(MockApi);
}

/** Before Angular 21 there is no HttpClient unless one is provided. This one uses the app's set-up when there is any. */
function provideMissingHttpClient(): Provider {
  return {
    provide: HttpClient,
    useFactory: (): HttpClient => {
      const handler = inject(HttpHandler, { optional: true });
      return handler ? new HttpClient(handler) : inject(ɵSPARE_HTTP_CLIENT);
    },
  };
}
