// The one file of the mock that uses Angular's private names. Publicly, an interceptor can be added only inside the
// app's own `provideHttpClient(...)`, and nothing tells whether it is there. The consumer apps guard both uses.
import {
  HttpFeature,
  HttpFeatureKind,
  HttpInterceptorFn,
  withInterceptors,
  withInterceptorsFromDi,
  ɵHTTP_ROOT_INTERCEPTOR_FNS,
} from '@angular/common/http';
import { inject, Provider, ProviderToken, ValueProvider } from '@angular/core';

/** Runs after the interceptors of every HttpClient at or below this injector, as the transfer cache does. */
export function provideLastInterceptor(interceptor: HttpInterceptorFn): Provider {
  return { provide: ɵHTTP_ROOT_INTERCEPTOR_FNS, useValue: interceptor, multi: true };
}

export function injectInterceptorFns(): readonly HttpInterceptorFn[] {
  return injectFirstProvider<HttpInterceptorFn[]>(withInterceptors([(request, next) => next(request)])) ?? [];
}

export function classInterceptorsAreOn(): boolean {
  return !!injectFirstProvider(withInterceptorsFromDi());
}

function injectFirstProvider<T>(feature: HttpFeature<HttpFeatureKind>): T | null {
  return inject((feature.ɵproviders[0] as ValueProvider).provide as ProviderToken<T>, { optional: true });
}
