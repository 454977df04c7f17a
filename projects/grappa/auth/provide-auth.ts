import { DestroyRef, EnvironmentProviders, inject, InjectionToken, makeEnvironmentProviders } from '@angular/core';
import { fail } from 'ngx-grappa/internal';
import { AUTHENTICATOR, Authenticator } from './authenticator';
import { createContext } from './context';
import { AuthOptions, checkOptions } from './options';
import { AuthSession } from './session/auth-session';

declare const ngDevMode: boolean;

const KEY = 'ngx-grappa.auth';
const KEY_OWNERS = /* @__PURE__ */ new InjectionToken('auth storage keys', {
  factory: () => new Map<string, unknown>(),
});

/**
 * Provides the session that `Authenticate()` uses.
 *
 * @param api a token for the session of a second API.
 * @remarks
 * A refusal is a 4xx other than 408 and 429, or an error of your own. It also counts as one when the server refuses
 * the new token. An outage is no answer, a 5xx, a page in place of JSON, or a wait of over 30 s. `refresh` may use
 * any HTTP library.
 *
 * A PUT, PATCH or DELETE is not sent again if a later write to its URL has got through meanwhile. Its caller gets the
 * 401.
 *
 * A refresh finishes even when all its callers have left, since the server may have spent the refresh token. Its
 * result is dropped if the user signs out or changes meanwhile.
 *
 * `refresh` may call an endpoint that has `Authenticate()`. That call does not wait for the refresh if you make it
 * before any `await`, or if it carries the refresh token. Otherwise it loses up to 11 s, and a development build
 * warns. Put `@Without(Authenticate)` on that endpoint.
 *
 * Each `session.set()` is a new sign-in. With `token()`, the library has to work out what a new token means:
 *
 * | The token changes, and | It counts as | A read under way | A write under way |
 * | --- | --- | --- | --- |
 * | `user()`, or else the JWT's `sub`, stays | The same user | Is sent again | Is sent again |
 * | `refresh` has caused that | The same user | Is sent again | Is sent again |
 * | That name changes, or the token becomes null | Another user | Fails | Fails |
 * | Nothing names the user | Unknown | Is sent again | Fails with its 401 |
 *
 * Give `user()` when tokens are opaque, or when one `sub` has several tenants. Without it, a switch of users during a
 * `refresh` that gives nothing is taken for the result of that refresh. If `refresh` gives a token while `token()`
 * stays null, only the calls that waited for it get that token.
 *
 * @example
 * provideAuth({ storage: 'local', refresh: ({ refreshToken }) => inject(Accounts).refresh({ refreshToken }) });
 */
export function provideAuth(options: AuthOptions = {}, api?: InjectionToken<AuthSession>): EnvironmentProviders {
  if (ngDevMode) checkOptions(options);
  const key = options.storageKey ?? (api ? `${KEY}:${`${api}`.replace(/^InjectionToken /, '')}` : KEY);
  const useFactory = (): AuthSession => {
    if ((options.storage ?? 'memory') !== 'memory') claimKey(key, api);
    const context = createContext(options, key);
    return Object.assign(context.session, { [AUTHENTICATOR]: new Authenticator(context) });
  };
  return makeEnvironmentProviders([{ provide: api ?? AuthSession, useFactory }]);
}

/** Two APIs under one key would get each other's tokens. */
function claimKey(key: string, api: unknown): void {
  const owners = inject(KEY_OWNERS);
  if (owners.has(key) && owners.get(key) !== api) {
    fail(
      'setup',
      `provideAuth: two APIs store their sessions under "${key}".`,
      ngDevMode && 'Give each its own storageKey.',
    );
  }
  owners.set(key, api);
  inject(DestroyRef).onDestroy(() => owners.delete(key));
}
