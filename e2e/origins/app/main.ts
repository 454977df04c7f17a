import { HttpInterceptorFn, provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { Component, inject, Injectable, Injector } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { GET, POST, provideGrappa, RestClient, Without } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth, Session } from 'ngx-grappa/auth';
import { Cached, Invalidates, poll, Retry } from 'ngx-grappa/policies';
import { restResource } from 'ngx-grappa/signals';
import { catchError, lastValueFrom, Observable } from 'rxjs';

interface Counter {
  count: number;
}

const settings = new URLSearchParams(location.search);
const toasts: number[] = [];

@Injectable({ providedIn: 'root' })
@RestClient()
@Authenticate()
@Retry({ delay: 1 })
class Account {
  @POST('/sessions') @Without(Authenticate) signIn!: (body: { name: string }) => Observable<Session>;
  @POST('/refresh') @Without(Authenticate) refresh!: (session: Session) => Observable<Session>;
  @GET('/me') @Cached() me!: () => Observable<{ name: string }>;
  @GET('/ping') ping!: () => Observable<{ name: string }>;
  @GET('/elsewhere') elsewhere!: () => Observable<unknown>;
}

@Injectable({ providedIn: 'root' })
@RestClient()
class Counters {
  @GET('/counter?cache=no-cache') @Cached({ ttl: 0 }) stale!: () => Observable<Counter>;
  @GET('/counter?cache=max-age=600') @Cached({ tags: 'counter' }) kept!: () => Observable<Counter>;
  @GET('/moved') @Cached() moved!: () => Observable<Counter>;
  @POST('/increments') @Invalidates('counter') add!: () => Observable<Counter>;
}

const toastAndReshape: HttpInterceptorFn = (request, next) =>
  next(request).pipe(
    catchError(({ status, message, url }) => {
      toasts.push(status);
      throw { status, url, text: message };
    }),
  );

@Component({ selector: 'app-root', template: `<output>{{ me.hasValue() ? me.value().name : 'nobody' }}</output>` })
class Root {
  private readonly account = inject(Account);
  readonly me = restResource(() => this.account.me(), { keepPrevious: true });
}

function controlsOf(injector: Injector) {
  const [account, counters, session] = [injector.get(Account), injector.get(Counters), injector.get(AuthSession)];
  return {
    toasts,
    signIn: async (name: string) => session.set(await lastValueFrom(account.signIn({ name }))),
    signOut: () => session.clear(),
    isSignedIn: () => !!session.value(),
    account: (member: 'me' | 'ping' | 'elsewhere') => lastValueFrom(account[member]()).catch(({ status }) => status),
    count: async (member: keyof Counters) => (await lastValueFrom(counters[member]())).count,
    pollUntil: (count: number) =>
      lastValueFrom(counters.kept().pipe(poll({ interval: 10, until: (counter) => counter.count >= count }))),
  };
}

declare global {
  /** What the test drives. */
  var app: ReturnType<typeof controlsOf>;
}

void bootstrapApplication(Root, {
  providers: [
    provideHttpClient(
      withInterceptors([toastAndReshape]),
      ...(settings.get('backend') === 'fetch' ? [withFetch()] : []),
    ),
    provideGrappa({ baseUrl: settings.get('api')! }),
    provideAuth({ storage: 'local', refresh: (session) => inject(Account).refresh(session) }),
  ],
}).then(({ injector }) => (globalThis.app = controlsOf(injector)));
