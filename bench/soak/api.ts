import { EnvironmentProviders, inject, Provider } from '@angular/core';
import { GET, POST, provideGrappa, RestClient } from 'ngx-grappa';
import { Authenticate, provideAuth, Session } from 'ngx-grappa/auth';
import { Cached, CircuitBreaker, Debounce, Dedupe, Invalidates, Latest, Retry, Timeout } from 'ngx-grappa/policies';
import { map, Observable } from 'rxjs';
import type { Audit } from './faulty-api';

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

export function provideSoak(origin: string): (Provider | EnvironmentProviders)[] {
  return [
    Notes,
    Accounts,
    provideGrappa({ baseUrl: `${origin}/soak` }),
    provideAuth({
      // A session that does not know its expiry stays so, and finds out by a 401 each time.
      refresh: (last) =>
        inject(Accounts)
          .refresh(last)
          .pipe(map((next) => ({ ...next, expiresAt: last.expiresAt && next.expiresAt }))),
    }),
  ];
}
