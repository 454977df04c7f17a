import { HttpHandlerFn, HttpInterceptorFn } from '@angular/common/http';
import {
  DestroyRef,
  ENVIRONMENT_INITIALIZER,
  EnvironmentProviders,
  inject,
  Injector,
  makeEnvironmentProviders,
  PLATFORM_ID,
  runInInjectionContext,
} from '@angular/core';
import { LAST_INTERCEPTORS } from './angular-internals';
import { Prepared } from './options';
import { askPage, page } from './page';

/**
 * Adds the prepared mocks of a lazy route or an embedded app to the page's `grappaMock`. The requests of an embedded
 * app are then mocked too, if it shares the host's copy of Angular.
 *
 * @example
 * const route = { path: 'billing', providers: [provideMockGroup('billing', () => import('./billing-mocks'))] };
 */
export function provideMockGroup(name: string, prepared: Prepared): EnvironmentProviders {
  const register = (): void => {
    if (inject(PLATFORM_ID) !== 'browser') return;
    const group = [name, prepared] as const;
    page().groups.add(group);
    inject(DestroyRef).onDestroy(() => page().groups.delete(group));
  };
  return makeEnvironmentProviders([
    { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: register },
    { provide: LAST_INTERCEPTORS, multi: true, useFactory: lastInterceptor },
  ]);
}

/** For a route with an HttpClient of its own, this list hides the parent's, such as the transfer cache. */
function lastInterceptor(): HttpInterceptorFn {
  const injector = inject(Injector);
  const hidden = inject(LAST_INTERCEPTORS, { skipSelf: true, optional: true });
  if (!hidden) return askPage;
  return (request, next) =>
    [...new Set([askPage, ...hidden])].reduceRight<HttpHandlerFn>(
      (inner, interceptor) => (passed) => runInInjectionContext(injector, () => interceptor(passed, inner)),
      next,
    )(request);
}
