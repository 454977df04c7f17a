import { HttpBackend } from '@angular/common/http';
import { inject, ProviderToken } from '@angular/core';
import { fail, Layer, withOwnBackend } from 'ngx-grappa/internal';
import { Feature } from '../contract/feature';
import { isFunction } from '../values/kind';
import { defineFeature } from './define/define-feature';

declare const ngDevMode: boolean;

/**
 * Sends through another `HttpBackend` than the app's. The features, the app's interceptors and the mock act as before.
 *
 * @remarks
 * A stream and upload progress send in the backend's place. If the app's backend is a subclass that overrides
 * `handle`, such a call fails as `'setup'`. Move that code into an interceptor, or give the endpoint a `Backend`
 * without it. A subclass of `HttpClient` sees every call.
 *
 * @example
 * @RestClient('https://api.example.com') @Backend(NativeBackend) @Retry()
 * class Orders {}
 */
export function Backend(token: ProviderToken<HttpBackend>): Feature {
  return defineFeature({
    kind: Backend,
    // A step stands above the app's interceptors, and the backend below them.
    ɵtransport: { reroute: { layer: Layer.Backend, to: (http) => withOwnBackend(http, injectBackend(token)) } },
    setup: () => undefined,
  });
}

function injectBackend(token: ProviderToken<HttpBackend>): HttpBackend {
  // A circular import leaves the token undefined, and an instance is no token.
  const backend = token && !('handle' in token) ? inject(token, { optional: true }) : null;
  if (isFunction(backend?.handle)) return backend;
  return fail(
    'setup',
    'the token of Backend gives no HttpBackend.',
    ngDevMode && 'Pass a class or an InjectionToken, and provide an object with a handle() method under it.',
  );
}
