import { inject, InjectionToken } from '@angular/core';
import { defineFeature, Feature, GrappaError, Stage } from 'ngx-grappa';
import { authenticators } from './authenticator';
import { AuthSession } from './session/auth-session';

/**
 * Sends the token, and when the server refuses it, refreshes it and replays the request once.
 *
 * @param api the token that a second API was given in `provideAuth(options, api)`.
 * @example
 * @RestClient('/api') @Authenticate()
 * class Account {
 *   @GET('/me') me!: () => Observable<User>;
 * }
 */
export function Authenticate(api?: InjectionToken<AuthSession>): Feature {
  return defineFeature({
    kind: Authenticate,
    setup: ({ label, track }) => {
      const authenticator = authenticators.get(inject(api ?? AuthSession, { optional: true })!);
      if (!authenticator) {
        throw new GrappaError(
          'setup',
          `Authenticate has no session. Add provideAuth(${api ? 'options, TOKEN' : ''}) to the providers.`,
        );
      }
      return [
        {
          stage: Stage.Advice - 1,
          call: (call, next) => {
            authenticator.refresher.current?.notice(call);
            return next(call);
          },
        },
        { stage: Stage.Authenticate, http: (request, next) => track(authenticator.handle(request, next, label)) },
      ];
    },
  });
}
