import {
  HTTP_INTERCEPTORS,
  HttpClient,
  HttpContext,
  HttpHandler,
  HttpInterceptorFn,
  HttpRequest,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
  withInterceptorsFromDi,
  withRequestsMadeViaParent,
  withXsrfConfiguration,
} from '@angular/common/http';
import { createEnvironmentInjector, EnvironmentInjector, inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Direct, GET, POST, PUT, RestClient, RestOptions, withOptions } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { MockApi, mockInterceptor, provideGrappaMock } from 'ngx-grappa/mock';
import { Cached, Dedupe, Live, provideRestCache, RestCache } from 'ngx-grappa/policies';
import { failure, make, value, watch } from '@test/calls';
import { pass, useFakeClock } from '@test/timed';
import { expectWarnings } from '@test/warnings';
import { firstValueFrom, from, map, Observable, of, switchMap, timer } from 'rxjs';

useFakeClock();
const warnings = expectWarnings();

const AWAY = 'https://api.test';
let user: string | null;
beforeEach(() => (user = 'ann'));

const addToken: HttpInterceptorFn = (request, next) =>
  next(user ? request.clone({ setHeaders: { Authorization: user } }) : request);
const slowly =
  (interceptor: HttpInterceptorFn): HttpInterceptorFn =>
  (request, next) =>
    timer(10).pipe(switchMap(() => interceptor(request, next)));
const intercepted = (...all: HttpInterceptorFn[]) => provideHttpClient(withInterceptors(all));

/** Each answer names who was signed in when it was asked for, and has the number of its request. */
function setUp(options: RestOptions, ...providers: any[]) {
  const base = options.baseUrl ?? '/api';
  @RestClient({ baseUrl: base, ...options })
  class Api {
    private readonly http = inject(HttpClient);
    @GET('/me') @Cached() cached!: () => Observable<string>;
    @GET('/me') @Live() live!: () => Observable<string>;
    @GET('/me') @Dedupe() shared!: () => Observable<string>;
    @GET('/other') @Cached() other!: () => Observable<string>;
    @POST('/search') @Cached({ methods: ['POST'] }) search!: (query: object) => Observable<string>;
    @POST('/session') signIn!: () => Observable<unknown>;
    @PUT('/me') save!: (body: object) => Observable<unknown>;
    @Cached() byHand() {
      return this.http.get<string>(`${base}/me`);
    }
    @Cached() searchByHand() {
      return this.http.post<string>(`${base}/search`, {});
    }
    @Cached() private promised() {
      return firstValueFrom(this.http.get<string>(`${base}/me`));
    }
    @Cached() private async awaited() {
      await undefined;
      return firstValueFrom(this.http.get<string>(`${base}/me`));
    }
    byPromise = () => from(this.promised());
    afterAwait = () => from(this.awaited());
  }
  const api = make(Api, provideGrappaMock(), ...providers);
  const mock = TestBed.inject(MockApi);
  mock.onAny().reply(() => [200, `${user} ${mock.history.length}`]);
  const get = async (call: Observable<unknown>) => {
    const seen = watch(call);
    await pass(50);
    return seen.error ?? seen.values[0];
  };
  return { api, mock, get, http: TestBed.inject(HttpClient), cache: TestBed.inject(RestCache) };
}

const KEEPERS = ['cached', 'live', 'byHand', 'byPromise', 'afterAwait'] as const;

describe("behind the app's own interceptor", () => {
  const clone =
    (change: () => object): HttpInterceptorFn =>
    (request, next) =>
      next(request.clone(change()));
  @Injectable()
  class OwnClient extends HttpClient {
    constructor() {
      super(inject(HttpHandler));
    }
    override request(request: any): any {
      return super.request(request.clone({ setHeaders: { 'X-User': user } }));
    }
  }
  const asClass = { intercept: (request: any, next: HttpHandler) => addToken(request, (one) => next.handle(one)) };
  const WAYS: [string, () => unknown][] = [
    ['a header', () => intercepted(addToken)],
    ['a header after a wait', () => intercepted(slowly(addToken))],
    ['a parameter', () => intercepted(clone(() => ({ setParams: { key: user } })))],
    ['the path', () => intercepted(clone(() => ({ url: `${AWAY}/${user}/me` })))],
    [
      'a new context',
      () =>
        intercepted(
          clone(() => ({ context: new HttpContext() })),
          addToken,
        ),
    ],
    ['a new request', () => intercepted(({ url }, next) => addToken(new HttpRequest('GET', url), next))],
    [
      'an answer of its own',
      () => intercepted(() => timer(1).pipe(map(() => new HttpResponse({ body: `${user} 1` })))),
    ],
    ['a header before a listed mock', () => intercepted(addToken, mockInterceptor)],
    [
      'a header, as a class',
      () => [
        provideHttpClient(withInterceptorsFromDi()),
        { provide: HTTP_INTERCEPTORS, useValue: asClass, multi: true },
      ],
    ],
  ];

  it.each(KEEPERS)('what %s has kept for nobody ends once another call gets a token', async (member) => {
    user = null;
    const { api, get } = setUp({ baseUrl: AWAY }, intercepted(addToken));
    expect([await get(api[member]()), await get(api[member]())]).toEqual(['null 1', 'null 1']);
    user = 'ann';
    await get(api.other());
    expect(await get(api[member]())).toBe('ann 3');
  });

  describe.each(WAYS)('which names the user by %s', (_, providers) => {
    it.each(KEEPERS)("the next user never gets the last one's answer from %s", async (member) => {
      const { api, get } = setUp({ baseUrl: AWAY }, providers());
      expect(await get(api[member]())).toMatch('ann');
      user = 'bob';
      expect(await get(api[member]())).toMatch('bob');
    });

    it.each(['cached', 'shared', 'byHand'] as const)("nor joins the last one's request of %s", async (member) => {
      const { api, get } = setUp({ baseUrl: AWAY }, providers());
      const first = watch(api[member]());
      const second = watch(api[member]());
      await get(of(1));
      expect([first.values.length, second.values.length]).toEqual([1, 1]);
      const sent = TestBed.inject(MockApi).history.length;
      expect(sent === 2 || sent === 0).toBe(true);
    });

    it.each(KEEPERS)('a scope lets %s keep an answer for each user', async (member) => {
      const { api, get } = setUp({ baseUrl: AWAY }, providers(), provideRestCache({ scope: () => user }));
      const first = await get(api[member]());
      expect(await get(api[member]())).toBe(first);
      user = 'bob';
      expect([await get(api[member]()), warnings]).toEqual([expect.stringMatching('bob'), []]);
    });
  });

  it("a subclass of HttpClient counts as one, and so does a parent injector's", async () => {
    const own = setUp({ baseUrl: AWAY }, provideHttpClient(), { provide: HttpClient, useClass: OwnClient });
    expect([await own.get(own.api.cached()), await own.get(own.api.cached())]).toEqual(['ann 1', 'ann 2']);

    const { api, get } = setUp({ baseUrl: AWAY }, intercepted(addToken));
    const type = api.constructor as any;
    const route = [type, provideHttpClient(withRequestsMadeViaParent())];
    const inRoute = createEnvironmentInjector(route, TestBed.inject(EnvironmentInjector)).get<typeof api>(type);
    expect([await get(inRoute.cached()), await get(inRoute.cached())]).toEqual(['ann 1', 'ann 2']);
  });

  it('a development build says so once, with the header and the line to add', async () => {
    const { api, get } = setUp({}, intercepted(addToken));
    for (const member of ['cached', 'live', 'other'] as const) await get(api[member]());
    expect(warnings).toEqual([expect.stringMatching(/^Api.cached: .* Authorization, .*provideRestCache\(\{ scope/)]);
  });

  it.each([null, '', [undefined, null], {}])('the scope %j names nobody', async (scope) => {
    const { api, get } = setUp({}, intercepted(addToken), provideRestCache({ scope: () => scope }));
    expect([await get(api.cached()), await get(api.cached()), warnings]).toEqual(['ann 1', 'ann 2', []]);
  });

  it('a sign-in does not lift that, as the header may be a tenant', async () => {
    const tenant = clone(() => ({ setHeaders: { 'X-Tenant': user } }));
    const { api, get } = setUp({ use: [Authenticate()] }, intercepted(tenant), provideAuth());
    TestBed.inject(AuthSession).set({ accessToken: 'a' });
    expect([await get(api.cached()), await get(api.cached())]).toEqual(['ann 1', 'ann 2']);
  });

  it('what was kept for nobody ends with the first request that is changed, and a value that is set is not kept', async () => {
    user = null;
    const { api, get, cache } = setUp({ baseUrl: AWAY }, intercepted(addToken));
    expect([await get(api.cached()), await get(api.cached())]).toEqual(['null 1', 'null 1']);
    user = 'ann';
    await get(api.signIn());
    expect(cache.peek(api.cached())).toBeUndefined();
    cache.set(api.cached(), 'of ann');
    expect([cache.peek(api.cached()), await get(api.cached())]).toEqual([undefined, 'ann 3']);
  });

  it("an answer is not kept under one user's scope when its request has waited for the next", async () => {
    const { api, get } = setUp(
      { baseUrl: AWAY },
      intercepted(slowly(addToken)),
      provideRestCache({ scope: () => user }),
    );
    watch(api.cached());
    user = 'bob';
    await pass(50);
    user = 'ann';
    expect(await get(api.cached())).toBe('ann 2');
  });

  it.each([
    ...['Accept', 'Content-Type', 'X-XSRF-TOKEN', 'X-CSRFToken', 'traceparent', 'baggage', 'sentry-trace'],
    ...['X-Request-ID', 'X-Correlation-Id', 'X-B3-TraceId', 'x-datadog-parent-id'],
  ])('%s does not count, and callers share a request that waits', async (name) => {
    const { api, get, mock } = setUp(
      {},
      intercepted(slowly(clone(() => ({ setHeaders: { [name]: Math.random() + '' } })))),
    );
    const both = [watch(api.cached()), watch(api.cached())];
    await pass(50);
    expect([both.map(({ values }) => values), await get(api.cached())]).toEqual([[['ann 1'], ['ann 1']], 'ann 1']);
    expect([mock.history.length, warnings]).toEqual([1, []]);
  });

  it.each(['X-User-Id', 'X-Tenant-Id', 'Accept-Language', 'X-Session-Id'])('%s counts', async (name) => {
    const { api, get } = setUp({}, intercepted(clone(() => ({ setHeaders: { [name]: 'a' } }))));
    expect([await get(api.cached()), await get(api.cached())]).toEqual(['ann 1', 'ann 2']);
  });

  it("nor does Angular's XSRF token under a name of the app's, and another origin is not affected", async () => {
    document.cookie = 'guard=123';
    const away: HttpInterceptorFn = (request, next) =>
      request.url.startsWith(AWAY) ? addToken(request, next) : next(request);
    const xsrf = withXsrfConfiguration({ cookieName: 'guard', headerName: 'X-Guard' });
    const { api, get, mock } = setUp({}, provideHttpClient(xsrf, withInterceptors([away])));
    await get(withOptions(api, { baseUrl: AWAY }).signIn());
    expect([await get(api.search({})), await get(api.search({}))]).toEqual(['ann 2', 'ann 2']);
    expect(mock.history[1].headers['X-Guard']).toBe('123');
  });
});

describe('where a cookie may name the user', () => {
  const WRITES: [string, (all: ReturnType<typeof setUp>) => Observable<unknown>][] = [
    ['a declared call', ({ api }) => api.signIn()],
    ['a call under Direct', ({ api }) => withOptions(api, { use: [Direct()] }).signIn()],
    ['HttpClient', ({ http }) => http.post('/login', {})],
    ['an absolute URL', ({ http }) => http.delete(`${location.origin}/session`)],
    [
      "a route's own HttpClient",
      ({ api }) =>
        createEnvironmentInjector([api.constructor as any, provideHttpClient()], TestBed.inject(EnvironmentInjector))
          .get<typeof api>(api.constructor as any)
          .signIn(),
    ],
  ];

  describe.each(WRITES)('a sign-in by %s', (_, signIn) => {
    it.each(KEEPERS)('ends what %s has kept', async (member) => {
      const all = setUp({});
      const { api, get } = all;
      expect([await get(api[member]()), await get(api[member]())]).toEqual(['ann 1', 'ann 1']);
      await get(signIn(all));
      user = 'bob';
      expect(await get(api[member]())).toBe('bob 3');
    });
  });

  it.each([
    [{ baseUrl: AWAY }, [], 'ann 1'],
    [{ credentials: 'omit' as const }, [], 'ann 1'],
    [{}, [provideRestCache({ scope: () => 'ann' })], 'ann 1'],
    [{ use: [Authenticate()] }, [provideAuth({ token: () => 'a' })], 'ann 1'],
    [{ baseUrl: AWAY, withCredentials: true }, [], 'ann 3'],
    [{ baseUrl: AWAY }, [intercepted((request, next) => next(request.clone({ withCredentials: true })))], 'ann 3'],
  ])('with %j, and only there (%#)', async (options, providers, expected) => {
    const { api, get } = setUp(options, providers);
    await get(api.cached());
    await get(api.signIn());
    expect(await get(api.cached())).toBe(expected);
  });

  it('a write to another origin, a refused one and a declared search end nothing', async () => {
    const { api, get, http, mock } = setUp({});
    await get(api.cached());
    await get(http.post(`${AWAY}/events`, {}));
    mock.onAny().replyOnce(422);
    for (const call of [api.signIn(), api.search({}), api.searchByHand(), api.searchByHand()]) await get(call);
    expect([await get(api.cached()), mock.history.length]).toEqual(['ann 1', 5]);
  });

  it('a request from before the sign-in is neither joined nor kept, even if the cache is younger than both', async () => {
    @RestClient('/api')
    class Api {
      @POST('/session') signIn!: () => Observable<unknown>;
      @GET('/me') @Cached() me!: () => Observable<string>;
    }
    const api = make(Api, provideGrappaMock());
    const mock = TestBed.inject(MockApi).onAny().hold();
    watch(api.signIn());
    watch(api.me());
    mock.pending[0].respond(204);
    const later = watch(api.me());
    mock.pending[1].respond(200, 'bob');
    mock.pending[0].respond(200, 'ann');
    expect([later.values, await value(api.me())]).toEqual([['bob'], 'bob']);
  });

  it.each(['cached', 'byHand'] as const)('%s does not keep Vary: Cookie', async (member) => {
    const { api, get, mock } = setUp({});
    mock.onAny().reply(() => [200, mock.history.length, { Vary: 'Accept, cookie' }]);
    expect([await get(api[member]()), await get(api[member]())]).toEqual([1, 2]);
  });

  it('what was kept under a scope goes when that changes after a write, as the cookie may have changed first', async () => {
    let scope = 'ann';
    const { api, get } = setUp({}, provideRestCache({ scope: () => scope }));
    await get(api.signIn());
    user = 'bob';
    await get(api.cached());
    scope = 'bob';
    await get(api.other());
    [user, scope] = ['ann', 'ann'];
    expect(await get(api.cached())).toBe('ann 4');
  });
});

it('a write outdates the entry of its own URL, whoever is named', async () => {
  const { api, get, http } = setUp({ baseUrl: AWAY }, provideRestCache({ scope: () => 'ann' }));
  const both = async () => [await get(api.cached()), await get(api.other())];
  await both();
  await get(api.save({}));
  expect(await both()).toEqual(['ann 4', 'ann 2']);
  await get(http.patch(`${AWAY}/other/?draft`, {}));
  expect(await both()).toEqual(['ann 4', 'ann 6']);
});

it.each([401, 403, 404, 410])('a %i ends the entry', async (status) => {
  const { api, mock, get, cache } = setUp({ baseUrl: AWAY });
  await get(api.live());
  await pass(5000);
  mock.onAny().reply(status);
  await failure(api.live());
  expect(cache.peek(api.live())).toBeUndefined();
});
