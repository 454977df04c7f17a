import { HttpBackend } from '@angular/common/http';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { GET, POST, RestClient } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth, Session } from 'ngx-grappa/auth';
import { Cached, CircuitBreaker, Dedupe, Invalidates, RestCache, Retry, Timeout } from 'ngx-grappa/policies';
import { map, Observable } from 'rxjs';
import { provideReshaping } from '../real-app';
import { Setup } from './scenario';
import { Notes, Server } from './server';

const BASE = 'https://api.example.com';

const MAKE = {
  Retry: () => [Retry({ jitter: false })],
  Timeout: () => [Timeout(5000)],
  CircuitBreaker: () => [CircuitBreaker({ threshold: 2, coolDown: 1000 })],
  Cached: () => [Cached({ ttl: 1000, tags: ['notes'] }), Invalidates('notes')],
  Dedupe: () => [Dedupe()],
};

@RestClient(BASE)
class Accounts {
  @POST('/refresh') refresh!: (body: { refreshToken?: string }) => Observable<Session>;
}

function notesApi({ features }: Setup) {
  @RestClient({ baseUrl: BASE, use: [Authenticate(), ...features.flatMap((name) => MAKE[name]())] })
  class NotesApi {
    @GET('/notes') read!: () => Observable<Notes>;
    @POST('/notes') write!: (note: { call: number }) => Observable<Notes>;
  }
  return NotesApi;
}

/** An app with these features, and the one who is using it. */
export class App {
  /** A new object for each sign-in. */
  signIn?: { readonly user: string; token: string };
  readonly server: Server;
  readonly notes: InstanceType<ReturnType<typeof notesApi>>;

  constructor(private readonly setup: Setup) {
    this.server = new Server(setup.mode === 'jwt', () => this.signIn?.user);
    const NotesApi = notesApi(setup);
    TestBed.resetTestingModule().configureTestingModule({
      providers: [
        NotesApi,
        Accounts,
        setup.reshapes ? provideReshaping() : [],
        { provide: HttpBackend, useValue: this.server },
        setup.mode === 'session' ? this.withSession() : this.withOwnToken(),
      ],
    });
    this.notes = TestBed.inject(NotesApi);
  }

  signInAs(user: string) {
    const session = this.server.issue(user);
    this.signIn = { user, token: session.accessToken };
    if (this.setup.mode === 'session') TestBed.inject(AuthSession).set(session);
  }

  signOut() {
    this.signIn = undefined;
    if (this.setup.mode === 'session') TestBed.inject(AuthSession).clear();
  }

  invalidate() {
    TestBed.inject(RestCache).invalidate('notes');
  }

  private withSession() {
    return provideAuth({
      refresh: ({ refreshToken }) => inject(Accounts).refresh({ refreshToken }),
      onDenied: () => this.signOut(),
    });
  }

  /** The refresh token is a cookie. */
  private withOwnToken() {
    const { mode, appStores } = this.setup;
    return provideAuth({
      token: () => this.signIn?.token,
      ...(mode === 'named' && { user: () => this.signIn?.user }),
      onDenied: () => this.signOut(),
      refresh: () => {
        const { signIn } = this;
        const keep = (session: Session) => {
          if (appStores && signIn) signIn.token = session.accessToken;
          // Where nothing tells users apart, only its result shows that a new token is the refresh's.
          return appStores && mode !== 'opaque' ? undefined : session;
        };
        return inject(Accounts).refresh({}).pipe(map(keep));
      },
    });
  }
}
