import { HttpBackend, HttpClient, provideHttpClient } from '@angular/common/http';
import { createEnvironmentInjector, inject, InjectionToken } from '@angular/core';
import { APP } from '../setup/live-apps';
import { provideClassInterceptors } from './angular-internals';

declare const ngDevMode: boolean | undefined;

// Before Angular 21 an app has no HttpClient unless it provides one. Providing one for it could replace its own, so
// the spare lives in a child injector that only clients see.
export const SPARE_HTTP_CLIENT = /* @__PURE__ */ new InjectionToken<HttpClient>(
  typeof ngDevMode !== 'undefined' && ngDevMode ? 'Grappa HttpClient' : '',
  {
    factory: () => {
      // `provideHttpClientTesting()` alone gives a backend, and a test must not reach the network past it.
      const backend = inject(HttpBackend, { optional: true });
      return createEnvironmentInjector(
        [provideHttpClient(), provideClassInterceptors(), backend ? { provide: HttpBackend, useValue: backend } : []],
        inject(APP),
      ).get(HttpClient);
    },
  },
);

export function injectHttpClient(): HttpClient {
  return inject(HttpClient, { optional: true }) ?? inject(SPARE_HTTP_CLIENT);
}
