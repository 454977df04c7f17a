import { HttpBackend, HttpClient, HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { GET, POST, RestClient, Without } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { Cached, Debounce, Dedupe, Latest, Live, provideRestCache, RestCache } from 'ngx-grappa/policies';
import { Observable, switchMap, timer } from 'rxjs';
import { make } from '../../calls';
import { Fate, List, LiveServer } from './server';

export const KEEP = 60_000;
export const PAUSE = 50;
const PACING = { none: [], debounce: [Debounce(PAUSE)], latest: [Latest()] };

export interface Setup {
  /** What tells the server who is asking. The interceptors are the app's own, and the slow one waits for its token. */
  readonly identity: 'session' | 'interceptor' | 'slowInterceptor' | 'cookie' | 'varyingCookie';
  readonly scope: 'none' | 'signal' | 'plain';
  readonly ttl: number;
  readonly pacing: keyof typeof PACING;
}

/** An app under `Live`, and the one who is using it. */
export function startApp({ identity, scope, ttl, pacing }: Setup) {
  const user = signal('');
  let plainUser = '';
  const addToken: HttpInterceptorFn = (request, next) =>
    next(request.clone({ setHeaders: { Authorization: `Bearer ${plainUser}` } }));
  const interceptors: Record<string, HttpInterceptorFn[]> = {
    interceptor: [addToken],
    slowInterceptor: [(request, next) => timer(PAUSE).pipe(switchMap(() => addToken(request, next)))],
  };

  const use = [Live({ ttl, keep: KEEP }), ...(identity === 'session' ? [Authenticate()] : []), ...PACING[pacing]];
  @RestClient({ baseUrl: '/api', use })
  class Lists {
    private readonly http = inject(HttpClient);
    @GET('/lists/{0}') find!: (list: number) => Observable<List>;
    @GET('/lists/{0}') @Without(Live) @Dedupe() shared!: (list: number) => Observable<List>;
    @POST('/lists/{0}') add!: (list: number, body: { item: number; fate: Fate }) => Observable<void>;
    @POST('/session') signIn!: (body: { user: string }) => Observable<void>;
    @Cached(KEEP / 2) byHand(list: number) {
      return identity === 'session' ? this.shared(list) : this.http.get<List>(`/api/lists/${list}`);
    }
  }

  const server = new LiveServer(identity === 'varyingCookie' ? { Vary: 'Cookie' } : {});
  const api = make(
    Lists,
    provideHttpClient(withInterceptors(interceptors[identity] ?? [])),
    provideAuth(),
    provideRestCache({ scope: { none: undefined, signal: user, plain: () => plainUser }[scope] }),
    { provide: HttpBackend, useValue: server },
  );

  /** A cookie comes from a declared call, or from one of HttpClient's. */
  const signIn = (name: string, isDeclared: boolean) => {
    if (/cookie/i.test(identity)) {
      (isDeclared
        ? api.signIn({ user: name })
        : TestBed.inject(HttpClient).post('/session', { user: name })
      ).subscribe();
    }
    plainUser = name;
    user.set(name);
    if (identity !== 'session') return;
    TestBed.inject(AuthSession).clear();
    TestBed.inject(AuthSession).set({ accessToken: name });
  };
  return { api, server, signIn, cache: TestBed.inject(RestCache) };
}
