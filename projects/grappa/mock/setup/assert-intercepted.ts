import { HTTP_INTERCEPTORS } from '@angular/common/http';
import { inject } from '@angular/core';
import { GrappaError } from 'ngx-grappa';
import { classInterceptorsAreOn, injectInterceptorFns } from './angular-internals';

/** Marks the mock's interceptors, which depend on `MockApi` and so cannot be imported from here. */
export const IS_MOCK = /* @__PURE__ */ Symbol('mock interceptor');

/** Without `provideGrappaMock()`, a `MockApi` that no interceptor asks would let every request go out. */
export function assertIntercepted(): void {
  const classes = classInterceptorsAreOn() ? (inject(HTTP_INTERCEPTORS, { optional: true }) ?? []) : [];
  if ([...injectInterceptorFns(), ...classes].some((interceptor) => IS_MOCK in interceptor)) return;
  throw new GrappaError(
    'setup',
    'MockApi: no interceptor is set up, so requests would reach the network. Add provideGrappaMock() to the providers.',
  );
}
