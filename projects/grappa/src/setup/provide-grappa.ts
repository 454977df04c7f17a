import { ENVIRONMENT_INITIALIZER, EnvironmentProviders, inject, makeEnvironmentProviders } from '@angular/core';
import { RestOptions } from '../contract/options';
import { APP } from './live-apps';
import { provideAppOptions } from './provide-app-options';

/**
 * Sets the library up in a standalone app or on a route. It leaves the app's own `HttpClient` as it is.
 * Options on a route add to the root's, for the clients that are provided there.
 *
 * @remarks
 * A development build warns of these mistakes:
 *
 * | Cause | Example |
 * | --- | --- |
 * | A read's argument or property goes nowhere, or a write's spare string or number | `list(filter)` without `query: true` |
 * | The body looks like an operator's index, as it is 0 on the first call | `switchMap(api.lock)` on `POST /users/{0}/lock` |
 * | What fills `{0}` is also the body | `POST /users/{0}/lock` |
 * | A value has no wire form in its place | `NaN` in a JSON body |
 * | A variable is sent as text | `'/users/${id}'` in plain quotes, `:spot-id`, `?q=:q` |
 * | The endpoint's own `Content-Type` is replaced, or a link overrules a read's argument | |
 * | A JSON endpoint gets something else | A PDF without `responseType` |
 * | The fetch backend has no upload progress | |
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
