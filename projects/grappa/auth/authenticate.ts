import { HttpInterceptorFn } from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import { defineFeature, Feature, recordOf, Stage, ɵinjectBusy } from 'ngx-grappa';
import { BrowserCache, fail, Layer } from 'ngx-grappa/internal';
import { AUTHENTICATOR, Authenticator } from './authenticator';
import { withoutSecrets } from './exchange/hide-secrets';
import { AuthSession } from './session/auth-session';

declare const ngDevMode: boolean;

/**
 * Sends the token, and when the server refuses it, refreshes it and replays the request once.
 *
 * @param api the token that a second API was given in `provideAuth(options, api)`.
 * @remarks
 * **Errors.** An error never shows a token of six characters or more that its call has sent. That covers the URL, the
 * headers and the body, the errors of `Unwrap` and `Returns`, and what `Retry`'s `when` sees. A refresh also works
 * behind an interceptor that reshapes errors, and for a 401 that `validateStatus` would let through.
 *
 * **Server rendering.** Authenticated responses stay out of the page's transfer state, unless the endpoint sets
 * `transferCache`. For a token in `Authorization`, Angular also needs
 * `withHttpTransferCacheOptions({ includeRequestsWithAuthHeaders: true })`. Such a page must not be cached for other
 * users.
 *
 * **Another origin.** The API has to list the header in `Access-Control-Allow-Headers`.
 *
 * @example
 * @RestClient('/api') @Authenticate()
 * class Account {
 *   @GET('/me') me!: () => Observable<User>;
 * }
 */
export function Authenticate(api?: InjectionToken<AuthSession>): Feature {
  return defineFeature({
    kind: Authenticate,
    // A token in the query is added below the interceptors, so that none of them has it in a URL.
    ɵtransport: { reroute: { layer: Layer.Guard, to: (http) => injectAuthenticator(api).reroute(http) } },
    setup: ({ isStream, ɵhttp: http }) => {
      const { signIns, sender, handle } = injectAuthenticator(api);
      // A server render has to wait for a refresh. `track` would also end the request with its component.
      const busy = ɵinjectBusy();
      const browser = inject(BrowserCache);
      // Unless a response says `Vary: Authorization`, the browser would give it to the next user, or to nobody.
      const attempt: HttpInterceptorFn = (request, next) =>
        sender.attempt(recordOf(request).user && !isStream ? browser.revalidate(request, http) : request, next);
      return [
        { stage: Stage.Subscription, call: (call, next) => signIns.noteAtSubscription(call, next(call)) },
        // The user is noted here too, for an after-filter that subscribes by itself.
        {
          stage: Stage.CleanResult,
          call: (call, next) => withoutSecrets(call, signIns.noteAtSubscription(call, next(call))),
        },
        { stage: Stage.Authenticate, http: (request, next) => busy(handle(request, next)) },
        { stage: Stage.Token, http: attempt },
        { stage: Stage.CleanError, http: (request, next) => withoutSecrets(request, next(request)) },
      ];
    },
  });
}

function injectAuthenticator(api: InjectionToken<AuthSession> | undefined): Authenticator {
  const session = inject(api ?? AuthSession, { optional: true });
  const authenticator = (session as { [AUTHENTICATOR]?: Authenticator } | null)?.[AUTHENTICATOR];
  if (authenticator) return authenticator;
  return fail(
    'setup',
    'Authenticate has no session.',
    ngDevMode && `Add provideAuth(${api ? 'options, TOKEN' : ''}) to the providers.`,
  );
}
