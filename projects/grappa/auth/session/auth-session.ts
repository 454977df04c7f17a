import { Signal } from '@angular/core';

/**
 * What a sign-in gives. Other properties are kept with it, as JSON.
 *
 * @example
 * const session: Session = { accessToken, refreshToken, expiresAt: Date.now() + expiresIn * 1000 };
 */
export interface Session {
  readonly accessToken: string;
  readonly refreshToken?: string;
  /** When the access token expires, in milliseconds since 1970. It is then refreshed ahead of time. */
  readonly expiresAt?: number;
}

/**
 * The signed-in state of one API. `provideAuth()` provides it.
 *
 * @example
 * accounts.signIn(credentials).subscribe((session) => authSession.set(session));
 */
export abstract class AuthSession {
  /** `null` while nobody is signed in. */
  abstract readonly value: Signal<Session | null>;
  /** Resolves once an asynchronous store has been read. Calls wait for that by themselves. */
  abstract readonly ready: Promise<void>;
  /** Signs in. Calls that began under an earlier session are never replayed under this one. */
  abstract set(session: Omit<Session, 'expiresAt'> & { readonly expiresAt?: number | Date }): void;
  /** Signs out. */
  abstract clear(): void;
}
