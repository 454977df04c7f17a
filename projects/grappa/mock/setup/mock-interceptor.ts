import {
  HttpEvent,
  HttpHandler,
  HttpHandlerFn,
  HttpInterceptor,
  HttpInterceptorFn,
  HttpRequest,
} from '@angular/common/http';
import { inject, Injectable, Injector } from '@angular/core';
import { IS_MOCK, WATCHER_SLOT } from 'ngx-grappa/internal';
import { Observable } from 'rxjs';
import { MockApi } from '../mock-api';

const intercept: HttpInterceptorFn = (request, next) => mockIn(inject(Injector), request, next);

/** A mock that is listed by hand answers before the cache's watcher has seen the request, so it shows it first. */
function mockIn(
  injector: Injector,
  request: HttpRequest<unknown>,
  next: HttpHandlerFn,
): Observable<HttpEvent<unknown>> {
  const answer: HttpHandlerFn = (seen) => injector.get(MockApi).door.handle(seen, next);
  return injector.get(WATCHER_SLOT, null)?.watcher?.afterInterceptors(request, answer) ?? answer(request);
}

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
    return mockIn(this.injector, request, (passed) => next.handle(passed));
  }
}
