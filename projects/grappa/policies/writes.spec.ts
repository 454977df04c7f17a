import {
  HttpBackend,
  HttpClient,
  HttpEventType,
  HttpRequest,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { Component, inject, Injectable, InjectionToken, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  AfterRequest,
  Backend,
  BeforeRequest,
  DELETE,
  Direct,
  Feature,
  GET,
  OnError,
  PATCH,
  POST,
  provideGrappa,
  PUT,
  RestClient,
  RestRequest,
  withOptions,
  Without,
} from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { Cached, Debounce, Fallback, Latest, provideRestCache, RestCache, Retry, Throttle } from 'ngx-grappa/policies';
import { restMutation, restPages, restResource } from 'ngx-grappa/signals';
import { failure, grappaError, make, value, watch } from '@test/calls';
import { pass, useFakeClock } from '@test/timed';
import {
  defaultIfEmpty,
  defer,
  EMPTY,
  firstValueFrom,
  lastValueFrom,
  map,
  NEVER,
  Observable,
  of,
  startWith,
  throwError,
  timer,
} from 'rxjs';

useFakeClock();

type Write = (id: number, body?: unknown) => Observable<any>;

@RestClient('/api')
@Retry({ jitter: false })
class Notes {
  private readonly http = inject(HttpClient);
  @GET('/notes/{0}') find!: Write;
  @PUT('/notes/{0}') save!: Write;
  @PATCH('/notes/{0}') @Retry() change!: Write;
  @DELETE('/notes/{0}') remove!: Write;
  @POST('/notes/{0}') @Retry() add!: Write;
  @PUT('/notes/{0}') @Without(Retry) @Direct() direct!: Write;
  plain: Write = (id, body) => this.http.put(`/api/notes/${id}`, body);
  @Retry() byHand(id: number, body?: unknown) {
    return this.plain(id, body);
  }
  @Retry() promised(id: number, body?: unknown) {
    return firstValueFrom(this.plain(id, body));
  }
  byPromise: Write = (id, body) => defer(() => this.promised(id, body));
}

function setUp<T>(type: new () => T, ...providers: any[]) {
  const api = make(type, provideGrappaMock(), ...providers);
  const mock = TestBed.inject(MockApi);
  return { api, mock, sent: () => mock.history.map(({ url, body }) => `${url.split('/').pop()} ${body}`) };
}

describe('a retry', () => {
  const failingOnce = (mock: MockApi) => mock.onAny().replyOnce(503).onAny().reply(200, 'ok');

  describe.each(['save', 'change', 'remove', 'byHand', 'byPromise'] as const)('of %s', (first) => {
    it.each(['save', 'change', 'direct', 'plain', 'byHand'] as const)(
      'ends at a later %s to its URL',
      async (second) => {
        const { api, mock } = setUp(Notes);
        failingOnce(mock);
        const older = watch(api[first](1, first === 'remove' ? undefined : 'old'));
        await pass(10);
        const newer = watch(api[second](1, 'new'));
        await pass(10);
        expect([older.error?.status, newer.values]).toEqual([503, ['ok']]);
        await pass(10_000);
        expect(mock.history).toHaveLength(2);
      },
    );
  });

  it('ends too if the later write was sent before the failure came', async () => {
    const { api, mock, sent } = setUp(Notes);
    mock
      .onPut()
      .replyOnce(() => firstValueFrom(timer(50).pipe(map(() => [503]))))
      .onPut()
      .reply(200, 'ok');
    const older = watch(api.save(1, 'old'));
    await pass(10);
    watch(api.save(1, 'new'));
    await pass(10_000);
    expect([older.error.status, sent()]).toEqual([503, ['1 old', '1 new']]);
  });

  it.each([
    ['a write to another URL', 'save', 'save', 2],
    ['a read', 'save', 'find', 1],
    ['any write, if it is a POST', 'add', 'add', 1],
  ] as const)('goes on after %s', async (_, first, second, id) => {
    const { api, mock } = setUp(Notes);
    failingOnce(mock);
    const older = watch(api[first](1, 'old'));
    await pass(10);
    watch(second === 'find' ? api.find(id) : api[second](id, 'new'));
    await pass(10_000);
    expect(older.values).toEqual(['ok']);
  });

  it('of the later write goes on', async () => {
    const { api, mock, sent } = setUp(Notes);
    mock.onPut().replyOnce(503).onPut().replyOnce(503).onPut().reply(200, 'ok');
    for (const text of ['old', 'new']) {
      watch(api.save(1, text));
      await pass(10);
    }
    await pass(10_000);
    expect(sent()).toEqual(['1 old', '1 new', '1 new']);
  });
});

describe('a replay after a token refresh', () => {
  function signedIn() {
    const auth = provideAuth({ refresh: () => timer(20).pipe(map(() => ({ accessToken: 'second' }))) });
    const app = setUp(Notes, auth, provideGrappa({ use: [Authenticate()] }));
    TestBed.inject(AuthSession).set({ accessToken: 'first' });
    const late = (ms: number, status: number) => firstValueFrom(timer(ms).pipe(map(() => [status, 'ok'])));
    app.mock
      .onPut()
      .reply(
        ({ headers, body }) =>
          late(body === 'slow' ? 100 : 1, /second/.test(`${headers['authorization']}`) ? 200 : 401) as any,
      );
    return app;
  }

  it('does not undo a later write', async () => {
    const { api, sent } = signedIn();
    const [older, newer] = [watch(api.save(1, 'slow')), watch(api.save(1, 'new'))];
    await pass(1000);
    expect([older.error.status, newer.values, sent()]).toEqual([401, ['ok'], ['1 slow', '1 new', '1 new']]);
  });

  it('nor does a retry that has waited for that refresh', async () => {
    const auth = provideAuth({ refresh: () => timer(200).pipe(map(() => ({ accessToken: 'second' }))) });
    const { api, mock, sent } = setUp(Notes, auth, provideGrappa({ use: [Authenticate()] }));
    TestBed.inject(AuthSession).set({ accessToken: 'first' });
    mock.onPut().replyOnce(503).onPut().replyOnce(401).onPut().reply(200, 'ok');
    const older = watch(api.save(1, 'old'));
    watch(api.save(2, 'other'));
    await pass(10);
    watch(api.save(1, 'new'));
    await pass(1000);
    expect([older.error, sent().filter((line) => line.startsWith('1'))]).toEqual([
      grappaError('aborted'),
      ['1 old', '1 new'],
    ]);
  });

  it('sends both writes again, in order, if both were refused', async () => {
    const { api, sent } = signedIn();
    const both = [watch(api.save(1, 'old')), watch(api.save(1, 'new'))];
    await pass(1000);
    expect([both.map(({ values }) => values), sent().slice(2)]).toEqual([
      [['ok'], ['ok']],
      ['1 old', '1 new'],
    ]);
  });
});

describe('a paced write', () => {
  function paced(feature: Feature, ...providers: any[]) {
    @RestClient('/api')
    class Api {
      open = 1;
      @PUT('/notes/{0}', { use: [feature] }) save!: Write;
      @PUT('/notes', { use: [feature] }) saveOpen!: (text: string) => Observable<any>;
      @PUT('/notes/{0}', { use: [feature] }) filtered!: Write;
      @PUT('/notes/{0}', { use: [feature], reportProgress: true }) upload!: Write;

      @BeforeRequest('saveOpen') aim(request: RestRequest) {
        request.endpoint += `/${this.open}`;
      }
      @BeforeRequest('filtered') wait({ body }: RestRequest) {
        return timer(body === 'slow' ? 500 : 0);
      }
      @AfterRequest('filtered') orNothing = defaultIfEmpty('nothing');
    }
    const app = setUp(Api, ...providers);
    app.mock.onPut().reply(() => firstValueFrom(timer(20).pipe(map(() => [200, 'ok']))) as any);
    return { ...app, Api };
  }

  it.each([
    ['Debounce', Debounce(100), ['2 b', '1 c']],
    ['an immediate Debounce', Debounce({ immediate: true }), ['1 a', '2 b']],
    ['Throttle', Throttle(100), ['1 a', '2 b']],
    ['Latest', Latest(), ['1 a', '2 b', '1 c']],
  ])('under %s gives way only to one with its URL', async (_, feature, expected) => {
    const { api, sent } = paced(feature);
    const calls = [api.save(1, 'a'), api.save(2, 'b'), api.save(1, 'c')].map(watch);
    await pass(1000);
    expect([sent(), calls[1].values, calls.flatMap(({ values }) => values).length]).toEqual([expected, ['ok'], 2]);
    expect(calls.every(({ done }) => done)).toBe(true);
  });

  it('has the URL and the body of the moment of its call', async () => {
    const { api, mock } = paced(Debounce(100));
    const note = { text: 'a' };
    watch(api.saveOpen(note as any));
    [api.open, note.text] = [2, 'b'];
    watch(api.saveOpen(note as any));
    await pass(1000);
    expect(mock.history.map(({ url, body }) => [url, body.text])).toEqual([
      ['/api/notes/1', 'a'],
      ['/api/notes/2', 'b'],
    ]);
  });

  it('follows a key of its own', async () => {
    const { api, sent } = paced(Debounce({ key: () => undefined }));
    [api.save(1, 'a'), api.save(2, 'b')].forEach(watch);
    await pass(1000);
    expect(sent()).toEqual(['2 b']);
  });

  it('gives way to a later one that a filter has let pass first, and no after-filter makes a result of that', async () => {
    const { api, sent } = paced(Debounce(100));
    const calls = [api.filtered(1, 'slow'), api.filtered(1, 'new')].map(watch);
    await pass(1000);
    expect([sent(), calls.map(({ values }) => values)]).toEqual([['1 new'], [[], ['ok']]]);
  });

  it("that Latest drops after its progress fails as 'aborted', whatever lies between it and the mutation", async () => {
    const { api } = paced(Latest());
    const upload = restMutation(async (text: string) => {
      await undefined;
      return lastValueFrom(api.upload(1, text).pipe(map(({ type }) => (type === HttpEventType.Response ? 100 : 0))));
    });
    const first = upload.run('a').catch((error) => error);
    await pass(5);
    const second = upload.run('b');
    await pass(1000);
    expect([await first, await second]).toEqual([grappaError('aborted'), 100]);
  });

  it('that has its answer is not dropped by a call that this answer sets off', async () => {
    const { api } = paced(Latest());
    const save = restMutation(() =>
      api.upload(1, 'a').pipe(map((event) => event instanceof HttpResponse && watch(api.upload(1, 'b')))),
    );
    void save.run();
    await pass(1000);
    expect(save.status()).toBe('success');
  });

  describe('that is waiting', () => {
    const hide = (visibilityState: string) => {
      Object.defineProperty(document, 'visibilityState', { value: visibilityState, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    };
    const close = () => window.dispatchEvent(new Event('pagehide'));
    afterEach(() => hide('visible'));
    const keptAlive: unknown[] = [];
    const noting = provideHttpClient(
      withInterceptors([(request, next) => (keptAlive.push(request.keepalive), next(request))]),
    );
    beforeEach(() => (keptAlive.length = 0));

    it.each([
      ['closes', close],
      ['is hidden', () => hide('hidden')],
    ])('goes at once, and only once, when the page %s', async (_, end) => {
      const { api, sent } = paced(Debounce(5000), noting);
      const calls = [api.save(1, 'a'), api.save(1, 'b'), api.save(2, 'c')].map(watch);
      end();
      expect(keptAlive).toEqual([true, true]);
      await pass(10_000);
      expect([sent(), calls[1].values]).toEqual([['1 b', '2 c'], ['ok']]);
    });

    it('goes without keepalive once the browser would refuse that', () => {
      const { api } = paced(Debounce(5000), noting);
      [1, 2, 3].map((id) => watch(api.save(id, 'é'.repeat(id < 3 ? 20_000 : 1))));
      close();
      expect(keptAlive).toEqual([true, false, true]);
    });

    it('goes at once when the component that provides its client ends', async () => {
      const { Api, sent } = paced(Debounce(5000));
      @Component({ template: '', providers: [Api] })
      class Editor {
        readonly api = inject(Api);
      }
      const editor = TestBed.createComponent(Editor);
      const call = watch(editor.componentInstance.api.save(1, 'a'));
      editor.destroy();
      await pass(100);
      expect([sent(), call.values]).toEqual([['1 a'], ['ok']]);
    });

    it.each([
      ['PUT', ['1 later'], []],
      ['DELETE', ['1 later'], []],
      ['PATCH', ['1 waiting', '1 later'], ['ok']],
    ])('never goes after a later %s of another service to its URL', async (method, expected, values) => {
      const { api, mock, sent } = paced(Debounce(5000));
      mock.onAny().reply(200, 'ok');
      const waiting = watch(api.save(1, 'waiting'));
      watch(TestBed.inject(HttpClient).request(method, '/api/notes/1', { body: 'later' }));
      await pass(10_000);
      expect([sent(), waiting.values, waiting.done]).toEqual([expected, values, true]);
    });

    it('is cancelled by unsubscribing', async () => {
      const { api, sent } = paced(Debounce(5000));
      watch(api.save(1, 'a')).leave();
      close();
      await pass(10_000);
      expect(sent()).toEqual([]);
    });

    it.each(['sign-in', 'scope'])("fails as 'aborted' after another %s", async (how) => {
      const user = signal('first');
      const byScope = provideRestCache({ scope: user });
      const { api, sent } = paced(
        Debounce(5000),
        how === 'scope' ? byScope : [provideAuth(), provideGrappa({ use: [Authenticate()] })],
      );
      const change = (name: string) =>
        how === 'scope' ? user.set(name) : TestBed.inject(AuthSession).set({ accessToken: name });
      change('first');
      const call = watch(api.save(1, 'a'));
      change('second');
      close();
      await pass(10_000);
      expect([sent(), call.error]).toEqual([[], grappaError('aborted')]);
    });

    it.each([
      ['is refused if nothing else names the user', [], 0],
      ['still goes if a scope says that the user has stayed', [provideRestCache({ scope: () => 'ann' })], 1],
    ])('after RestCache.clear() %s', async (_, providers, count) => {
      const { api, sent } = paced(Debounce(5000), providers);
      const call = watch(api.save(1, 'a'));
      TestBed.inject(RestCache).clear();
      await pass(10_000);
      expect([sent().length, call.error]).toEqual([count, count ? undefined : grappaError('aborted')]);
    });
  });
});

describe('an inherited recovery', () => {
  const ran = jest.fn();
  it.each<[string, Feature, number]>([
    ['Fallback', Fallback(() => (ran(), [])), 0],
    ['OnError with a Promise', OnError(401, async () => (ran(), [])), 1],
    ['OnError with an Observable that stays open', OnError(() => (ran(), NEVER.pipe(startWith([])))), 1],
  ])('by %s answers for a read, and never for a write', async (_, feature, runs) => {
    @RestClient('/api')
    class Api {
      @GET() list!: () => Observable<unknown>;
      @POST() @Cached({ methods: ['POST'] }) search!: () => Observable<unknown>;
      @POST() add!: () => Observable<unknown>;
      @DELETE() remove!: () => Observable<unknown>;
      @DELETE('', { use: [feature] }) own!: () => Observable<unknown>;
    }
    const { api, mock } = setUp(Api, provideGrappa({ use: [feature] }));
    mock.onAny().reply(401);
    ran.mockClear();
    const writes = [api.add(), api.remove()].map(watch);
    await pass();
    expect([writes.map(({ values, error }) => [values, error.status]), ran.mock.calls.length]).toEqual([
      Array(2).fill([[], 401]),
      2 * runs,
    ]);
    const others = [api.list(), api.search(), api.own()].map(watch);
    await pass();
    expect(others.map(({ values }) => values)).toEqual(Array(3).fill([[]]));
  });

  it('that ends empty does not swallow the failure of a write', async () => {
    const { api, mock } = setUp(Notes, provideGrappa({ use: [OnError(() => EMPTY)] }));
    mock.onAny().reply(403);
    const call = watch(api.save(1, 'a'));
    await pass();
    expect(call.error.status).toBe(403);
  });
});

it.each<[string, (call: any) => unknown]>([
  ['restMutation', restMutation],
  ['restResource', restResource],
  ['restPages', (call) => restPages(call, { first: 1, next: () => undefined })],
])('%s fails at once for an endpoint that is still undefined', (name, use) => {
  expect(() => TestBed.runInInjectionContext(() => use(undefined))).toThrow(
    grappaError('declaration', `Write ${name}((...args)`),
  );
});

describe('Backend', () => {
  @Injectable({ providedIn: 'root' })
  class Native implements HttpBackend {
    readonly requests: HttpRequest<unknown>[] = [];
    handle(request: HttpRequest<unknown>) {
      return this.requests.push(request) === 1
        ? throwError(() => ({ status: 503 }))
        : of(new HttpResponse({ body: 'native' }));
    }
  }
  const stock = { provide: HttpBackend, useValue: { handle: () => of(new HttpResponse({ body: 'stock' })) } };
  const signing = provideHttpClient(
    withInterceptors([(request, next) => next(request.clone({ setHeaders: { 'X-App': '1' } }))]),
  );

  @RestClient('/api')
  @Backend(Native)
  @Retry({ delay: 0 })
  class Api {
    @GET() native!: () => Observable<string>;
    @GET() @Direct() direct!: () => Observable<string>;
    @GET() @Without(Backend) usual!: () => Observable<string>;
  }

  it("sends one client below its features and the app's interceptors", async () => {
    const api = make(Api, signing, stock);
    const calls = [api.native(), api.direct(), api.usual(), TestBed.inject(HttpClient).get('/api')].map(watch);
    await pass(10);
    expect(calls.flatMap(({ values }) => values)).toEqual(['native', 'native', 'stock', 'stock']);
    expect(TestBed.inject(Native).requests.map(({ headers }) => headers.get('X-App'))).toEqual(['1', null, '1']);
  });

  it('lets the mock answer first', async () => {
    const { api, mock } = setUp(Api);
    mock.onGet().reply(200, 'mocked');
    const call = watch(api.native());
    await pass();
    expect([call.values, TestBed.inject(Native).requests]).toEqual([['mocked'], []]);
  });

  it.each([new InjectionToken('missing'), undefined, new Native(), HttpClient])('refuses %p', async (token) => {
    const api = withOptions(make(Api, signing, stock), { use: [Backend(token as any)] });
    expect(await failure(api.native())).toEqual(grappaError('setup', 'gives no HttpBackend'));
    expect(await value(TestBed.inject(Api).usual())).toBe('stock');
  });
});
