import { HttpEvent, HttpHandler, HttpInterceptor, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { inject, Injectable, Injector } from '@angular/core';
import { IS_MOCK } from 'ngx-grappa/internal';
import { Observable } from 'rxjs';
import { MockApi } from '../mock-api';

const intercept: HttpInterceptorFn = (request, next) => inject(MockApi).door.intercept(request, next);

/**
 * The mock as a function. `provideGrappaMock()` runs it after the app's interceptors. List it yourself to choose its place.
 *
 * @example
 * provideHttpClient(withInterceptors([authInterceptor, mockInterceptor, networkOnlyInterceptor]));
 */
export const mockInterceptor: HttpInterceptorFn = /* @__PURE__ */ Object.assign(intercept, { [IS_MOCK]: true });

/**
 * The mock as a class, for `HTTP_INTERCEPTORS`.
 *
 * @example
 * const provider = { provide: HTTP_INTERCEPTORS, useClass: MockInterceptor, multi: true };
 */
@Injectable()
export class MockInterceptor implements HttpInterceptor {
  private readonly injector = inject(Injector);

  constructor() {
    Object.assign(this, { [IS_MOCK]: true });
  }

  intercept(request: HttpRequest<unknown>, next: HttpHandler): Observable<HttpEvent<unknown>> {
    return this.injector.get(MockApi).door.intercept(request, (passed) => next.handle(passed));
  }
}
