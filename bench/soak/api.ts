import {
  HttpErrorResponse,
  HttpInterceptorFn,
  provideHttpClient,
  withFetch,
  withInterceptors,
} from '@angular/common/http';
import { EnvironmentProviders, inject, Provider } from '@angular/core';
import { GET, POST, provideGrappa, RestClient } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth, Session } from 'ngx-grappa/auth';
import { Cached, CircuitBreaker, Debounce, Dedupe, Invalidates, Latest, Retry, Timeout } from 'ngx-grappa/policies';
import { catchError, map, Observable } from 'rxjs';
import type { Audit } from './faulty-api';
import { OwnTokens, TOKEN_KEEPER } from './tokens';

export type Answer = Observable<{ user: string }>;

const QUICK = { count: 4, delay: 2, maxDelay: 20 };

@RestClient({ path: 'notes' })
@Authenticate()
@Retry(QUICK)
@Timeout({ attempt: 300, total: 5000 })
@CircuitBreaker({ threshold: 0.5, minimumRequests: 20, window: 1000, coolDown: 10 })
@Invalidates('notes')
export class Notes {
  @GET('{0}') @Cached({ ttl: 100, tags: ['notes'] }) cached!: (id: number) => Answer;
  @GET('{0}') @Dedupe() shared!: (id: number) => Answer;
  @GET('{?q}') @Debounce(1) @Latest() search!: (q: number) => Answer;
  @POST() write!: (note: object) => Answer;
  @POST() @Retry({ ...QUICK, idempotencyKey: true }) keyedWrite!: (note: object) => Answer;
}

@RestClient()
export class Accounts {
  @POST('sessions', { promise: true }) signIn!: (body: { user: string }) => Promise<Session>;
  @POST('refresh') @Retry({ ...QUICK, when: ({ status }) => status === 503 }) refresh!: (
    session: Session,
  ) => Observable<Session>;
  @GET('audit', { promise: true }) audit!: () => Promise<Audit>;
}

/** `'session'` is a plain app. In `'token'`, the app keeps the token itself and an interceptor reshapes every error. */
export type Mode = 'session' | 'token';

export const MODES: readonly Mode[] = ['session', 'token'];

const reshape: HttpInterceptorFn = (request, next) =>
  next(request).pipe(
    catchError((error: unknown) => {
      throw error instanceof HttpErrorResponse ? { text: error.message, status: error.status } : error;
    }),
  );

export function provideSoak(origin: string, mode: Mode): (Provider | EnvironmentProviders)[] {
  return [
    Notes,
    Accounts,
    provideHttpClient(withFetch(), withInterceptors(mode === 'token' ? [reshape] : [])),
    provideGrappa({ baseUrl: `${origin}/soak` }),
    ...(mode === 'token' ? withOwnTokens() : withSession()),
  ];
}

function withSession(): (Provider | EnvironmentProviders)[] {
  return [
    { provide: TOKEN_KEEPER, useExisting: AuthSession },
    provideAuth({
      // A session that does not know its expiry stays so, and finds out by a 401 each time.
      refresh: (last) =>
        inject(Accounts)
          .refresh(last)
          .pipe(map((next) => ({ ...next, expiresAt: last.expiresAt && next.expiresAt }))),
    }),
  ];
}

function withOwnTokens(): (Provider | EnvironmentProviders)[] {
  const tokens = new OwnTokens();
  return [
    { provide: TOKEN_KEEPER, useValue: tokens },
    provideAuth({
      token: () => tokens.value()?.accessToken,
      user: () => tokens.user,
      refresh: () => tokens.renew((last) => inject(Accounts).refresh(last)),
      onDenied: () => tokens.clear(),
    }),
  ];
}
