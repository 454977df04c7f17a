import { ENVIRONMENT_INITIALIZER, EnvironmentProviders, inject, makeEnvironmentProviders } from '@angular/core';
import { RestOptions } from '../contract/options';
import { APP } from './live-apps';
import { provideAppOptions } from './provide-app-options';

/**
 * Sets the library up in a standalone app or on a route. It leaves the app's own `HttpClient` as it is.
 * Options on a route add to the root's, for the clients that are provided there.
 *
 * @example
 * bootstrapApplication(App, { providers: [provideGrappa({ baseUrl: '/api' })] });
 */
export function provideGrappa(options?: RestOptions): EnvironmentProviders {
  return makeEnvironmentProviders([
    // `provideEnvironmentInitializer` is missing before Angular 19.
    { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: () => inject(APP) },
    options ? provideAppOptions(options) : [],
  ]);
}
