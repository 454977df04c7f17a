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
