// The one file of the mock that uses a private name of Angular. Publicly, an interceptor can be added only inside the
// app's own `provideHttpClient(...)`. The consumer apps guard this on each supported major.
import { HttpInterceptorFn, ɵHTTP_ROOT_INTERCEPTOR_FNS } from '@angular/common/http';
import { Provider } from '@angular/core';

/** Runs after the interceptors of every HttpClient at or below this injector, as the transfer cache does. */
export function provideLastInterceptor(interceptor: HttpInterceptorFn): Provider {
  return { provide: ɵHTTP_ROOT_INTERCEPTOR_FNS, useValue: interceptor, multi: true };
}
