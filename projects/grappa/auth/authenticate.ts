import { inject, InjectionToken } from '@angular/core';
import { defineFeature, Feature, GrappaError, Stage, ɵinjectBusy, ɵLayer } from 'ngx-grappa';
import { AUTHENTICATOR, Authenticator } from './authenticator';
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
    ɵtransport: { reroute: { layer: ɵLayer.Guard, to: (http) => injectAuthenticator(api).reroute(http) } },
    setup: ({ label }) => {
      const authenticator = injectAuthenticator(api);
      const busy = ɵinjectBusy();
      return [
        {
          stage: Stage.Advice - 1,
          call: (call, next) => {
            authenticator.notice(call);
            return next(call);
          },
        },
        ...authenticator.stepsForQuery(),
        { stage: Stage.Authenticate, http: (request, next) => busy(authenticator.handle(request, next, label)) },
        { stage: Stage.Retry + 0.5, http: (request, next) => authenticator.attempt(request, next, label) },
      ];
    },
  });
}

function injectAuthenticator(api: InjectionToken<AuthSession> | undefined): Authenticator {
  const session = inject(api ?? AuthSession, { optional: true });
  const authenticator = (session as { [AUTHENTICATOR]?: Authenticator } | null)?.[AUTHENTICATOR];
  if (authenticator) return authenticator;
  throw new GrappaError(
    'setup',
    `Authenticate has no session. Add provideAuth(${api ? 'options, TOKEN' : ''}) to the providers.`,
  );
}
