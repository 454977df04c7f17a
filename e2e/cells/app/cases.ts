import {
  FetchBackend,
  HttpClient,
  HttpRequest,
  HttpXsrfTokenExtractor,
  provideHttpClient,
  withFetch,
  withInterceptors,
  withNoXsrfProtection,
  withXsrfConfiguration,
} from '@angular/common/http';
import {
  ApplicationRef,
  createEnvironmentInjector,
  EnvironmentInjector,
  Injectable,
  InjectionToken,
  Injector,
  isDevMode,
} from '@angular/core';
import { Backend, Direct, type Feature, RestHttp, withOptions, Xsrf } from 'ngx-grappa';
import { annotationsOf, weave } from 'ngx-grappa/aspects';
import { Authenticate, AuthSession } from 'ngx-grappa/auth';
import { MockApi } from 'ngx-grappa/mock';
import { Cached, Debounce } from 'ngx-grappa/policies';
import { Progress, Sse } from 'ngx-grappa/streams';
import { filter, firstValueFrom, lastValueFrom, of, switchMap } from 'rxjs';
import { Advised, HandWritten, log, Marked, Watched } from './advised';
import {
  BASE,
  BY_QUERY,
  BY_USE_CLASS,
  CallsTooEarly,
  Child,
  type Echo,
  InRoot,
  Listed,
  NoClassDecorator,
  OtherOrder,
  WithConstructor,
  WithFields,
  WithPolicy,
} from './clients';

export type Cases = Record<string, (injector: Injector) => unknown>;

export const urlOf = async (call: Echo) => (await firstValueFrom(call)).url;

const passed: string[] = [];

const STOCK_BACKEND = new InjectionToken<FetchBackend>('stock');

@Injectable()
class OwnBackend extends FetchBackend {
  override handle(request: HttpRequest<unknown>) {
    passed.push('backend');
    return super.handle(request);
  }
}

@Injectable()
class OwnClient extends HttpClient {
  readonly #name = 'client';

  override request(...args: any[]): any {
    passed.push(this.#name);
    return (super.request as any)(...args);
  }
}

export const CASES: Cases = {
  field: (injector) => urlOf(injector.get(InRoot).field(1)),
  method: (injector) => urlOf(injector.get(InRoot).method()),
  restEndpoint: (injector) => urlOf(injector.get(InRoot).plain(3)),
  otherOrder: (injector) => urlOf(injector.get(OtherOrder).get()),
  listed: (injector) => urlOf(injector.get(Listed).get()),
  useClass: (injector) => urlOf(injector.get(BY_USE_CLASS).get()),
  constructorInjection: (injector) => urlOf(injector.get(WithConstructor).get()),
  calledInConstructor: (injector) => urlOf(injector.get(WithConstructor).early),
  inherited: (injector) => urlOf(injector.get(Child).field(2)),
  subclass: (injector) => urlOf(injector.get(Child).own()),
  noClassDecorator: (injector) => urlOf(injector.get(NoClassDecorator).get()),
  plainNew: () => urlOf(new Listed().get()),

  async fields(injector) {
    const { url, body } = await firstValueFrom(
      injector.get(WithFields).save({ team: 1, tags: ['a', 'b'], ids: new Set([2]) }),
    );
    return `${url} ${body}`;
  },

  async asCallback(injector) {
    return (await firstValueFrom(of({ id: 1 }).pipe(switchMap(injector.get(WithFields).create)))).body;
  },

  /** It works where fields are not defined anew, and else a development build has to name the cause. */
  async tooEarly(injector) {
    try {
      return (await urlOf(injector.get(CallsTooEarly).early)) === '/early';
    } catch (error) {
      return !isDevMode() || /CallsTooEarly\d*\.get was called in its own class/.test((error as Error).message);
    }
  },

  async retryPastMock(injector) {
    const mock = injector.get(MockApi).on(WithPolicy, 'get').replyOnce(503);
    mock.resetHistory();
    return `${await urlOf(injector.get(WithPolicy).get())} after ${mock.history.length} attempts`;
  },

  async refresh(injector) {
    injector.get(AuthSession).set({ accessToken: 'old' });
    injector.get(MockApi).onGet('/listed').replyOnce(401);
    const api = withOptions(injector.get(Listed), { use: [Authenticate(), Cached()] });
    return (await firstValueFrom(api.get())).headers['authorization'];
  },

  async busyWhileWaiting(injector) {
    const app = injector.get(ApplicationRef);
    const stable = () => firstValueFrom(app.isStable.pipe(filter(Boolean)));
    let answered = false;
    withOptions(injector.get(Listed), { use: [Debounce(50)] })
      .get()
      .subscribe(() => (answered = true));
    await stable();
    return answered;
  },

  /** The response never ends, so only the library's own backend can give its first event. */
  async stream(injector) {
    const events = injector.get(RestHttp).request('POST', '/test/endless', [{ n: 1 }], { use: [Sse()] });
    const mock = injector.get(MockApi);
    mock.resetHistory();
    const first = JSON.stringify(await firstValueFrom(events));
    await firstValueFrom(injector.get(ApplicationRef).isStable.pipe(filter(Boolean)));
    return `${first}, seen by ${mock.history.length} interceptor`;
  },

  async progress(injector) {
    let last: number | undefined;
    const use = [Progress({ onUpload: ({ fraction }) => (last = fraction) })];
    await firstValueFrom(injector.get(RestHttp).request('POST', BASE, ['text'], { use }));
    return last;
  },

  async direct(injector) {
    const seen: string[] = [];
    const watch = withInterceptors([(request, next) => (seen.push(request.url), next(request))]);
    const route = createEnvironmentInjector([provideHttpClient(watch), InRoot], injector.get(EnvironmentInjector));
    await urlOf(route.get(InRoot).field(1));
    return `${await urlOf(withOptions(route.get(InRoot), { use: [Direct()] }).field(2))}, past ${seen}`;
  },

  async directXsrf(injector) {
    document.cookie = 'XSRF-TOKEN=direct';
    const { headers } = await firstValueFrom(withOptions(injector.get(WithFields), { use: [Direct()] }).create({}));
    document.cookie = 'XSRF-TOKEN=; max-age=0';
    return headers['x-xsrf-token'];
  },

  async directXsrfAsConfigured(injector) {
    document.cookie = 'csrftoken=named';
    const names = withXsrfConfiguration({ cookieName: 'csrftoken', headerName: 'X-CSRFToken' });
    const ownExtractor = { provide: HttpXsrfTokenExtractor, useValue: { getToken: () => 'own' } };
    const setUps = [
      [provideHttpClient(names)],
      [provideHttpClient(), ownExtractor],
      [provideHttpClient(withNoXsrfProtection()), ownExtractor],
    ];
    const same = [];
    for (const providers of setUps) {
      const route = createEnvironmentInjector([providers, WithFields], injector.get(EnvironmentInjector));
      const sent = async (use: Feature[]) => {
        const { headers } = await firstValueFrom(withOptions(route.get(WithFields), { use }).create({}));
        return headers['x-csrftoken'] ?? headers['x-xsrf-token'];
      };
      same.push((await sent([Direct()])) === (await sent([])));
    }
    return same.join();
  },

  async subclasses(injector) {
    const providers = [
      provideHttpClient(withFetch()),
      { provide: FetchBackend, useClass: OwnBackend },
      { provide: HttpClient, useClass: OwnClient },
      { provide: STOCK_BACKEND, useClass: FetchBackend },
      RestHttp,
    ];
    const route = createEnvironmentInjector(providers, injector.get(EnvironmentInjector));
    const first = (...use: Feature[]) =>
      firstValueFrom(route.get(RestHttp).request('POST', '/test/endless', [{ n: 2 }], { use: [Sse(), ...use] }));
    const refusal = await first().catch(({ code }) => code);
    const item = JSON.stringify(await first(Backend(STOCK_BACKEND)));
    const isUntouched = Object.getPrototypeOf(OwnClient.prototype) === HttpClient.prototype;
    return `${refusal}, then ${item} through ${passed.splice(0).join(', ')}, ${isUntouched}`;
  },

  /** All three put a backend of their own under the interceptors. */
  async queryTokenAndXsrf(injector) {
    document.cookie = 'guard=from-cookie';
    const mock = injector.get(MockApi);
    mock.resetHistory();
    const use = [Authenticate(BY_QUERY), Xsrf({ cookie: 'guard' }), Progress({ onUpload: () => undefined })];
    const { url, headers } = await firstValueFrom(withOptions(injector.get(WithFields), { use }).create({}));
    return `${url} ${headers['x-xsrf-token']}, seen by ${mock.history.length} interceptor`;
  },

  fieldAdvice(injector) {
    const watched = injector.get(Watched);
    log.length = 0;
    watched.total += 1;
    const uses = annotationsOf(Watched).map(({ kind, member }) => `${kind} ${String(member)}`);
    return `${uses}: ${log.splice(0).join(', ')}`;
  },

  async anyKind(injector) {
    const marked = injector.get(Marked);
    log.length = 0;
    const seen = [marked.title, Marked.count];
    await lastValueFrom(marked.load());
    const kinds = annotationsOf(Marked).map(({ kind }) => kind);
    return `${JSON.stringify(seen)} ${kinds.sort()}: ${log.splice(0)}`;
  },

  async handWritten(injector) {
    const service = injector.get(HandWritten);
    return `${await lastValueFrom(service.read(10))} ${await lastValueFrom(service.read(10))}`;
  },

  async aspects(injector) {
    const advised = injector.get(Advised);
    Advised.make();
    void advised.size;
    advised.close();
    advised.count = 1;
    const undo = weave(Advised, 'plain', { onEntry: () => log.push('woven') });
    advised.plain();
    undo();
    await firstValueFrom(advised.load());
    return log.join(', ');
  },

  async devtools(injector) {
    const { grappaMock } = window as any;
    await grappaMock.enable();
    grappaMock.get(`${BASE}/listed`).success({ url: 'from the console' });
    const url = await urlOf(injector.get(Listed).get());
    grappaMock.clearAll(true);
    return url;
  },
};
