import { HttpParams } from '@angular/common/http';
import { ApplicationRef, Component, inject, Injectable, Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { applyDecorators, Feature, GET, POST, RestClient, Use, withOptions, Without } from 'ngx-grappa';
import { Authenticate, provideAuth } from 'ngx-grappa/auth';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import {
  Cached,
  CircuitBreaker,
  Debounce,
  Dedupe,
  Latest,
  poll,
  RestCache,
  Retry,
  Throttle,
  Timeout,
} from 'ngx-grappa/policies';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { forkJoin, Observable } from 'rxjs';
import { failure, grappaError, make, value, watch } from '@test/calls';
import { onMock, pass, useFakeClock } from '@test/timed';
import { keyOf } from 'ngx-grappa/internal';

useFakeClock();

/** Each answer is the number of its request. */
function counted(...use: Feature[]) {
  const { api, mock } = onMock(use);
  mock.onAny().reply(() => [200, mock.history.length]);
  return { api, mock };
}
const show = <T>(call: () => Observable<T> | undefined) => restResource(call, { injector: TestBed.inject(Injector) });
const settle = (ms = 0) => (TestBed.tick(), pass(ms));

describe('asking the server', () => {
  it('is what each round of poll does, and it renews the entry', async () => {
    const { api } = counted(Cached(), Debounce(5));
    watch(api.get());
    await pass(10);
    const polled = watch(api.get().pipe(poll({ until: (n) => n === 3 })));
    await pass(2000);
    const later = watch(api.get());
    await pass(10);
    expect([polled.values, later.values]).toEqual([[2, 3], [3]]);
  });

  it('is what reload() does, but not a change of inputs', async () => {
    const { api } = counted(Cached());
    const id = signal('a');
    const item = show(() => api.get(id()));
    await settle();
    item.reload();
    await settle();
    expect([item.value(), await value(api.get('a')), await value(api.get('b'))]).toEqual([2, 2, 3]);
    id.set('b');
    await settle();
    expect(item.value()).toBe(3);
  });

  it.each([
    { headers: { 'Cache-Control': 'no-cache' } },
    { headers: { Pragma: 'no-cache' } },
    { cache: 'reload' as const },
  ])('is what %j does, for the same entry', async (options) => {
    const { api } = counted(Cached());
    const results = [await value(api.get()), await value(withOptions(api, options).get()), await value(api.get())];
    expect(results).toEqual([1, 2, 2]);
  });

  it('goes on after a 202, which is never kept', async () => {
    const { api, mock } = counted(Cached());
    mock.onGet().replyOnce(202, 'later');
    expect([await value(api.get()), await value(api.get()), await value(api.get())]).toEqual(['later', 2, 2]);
  });
});

describe('keys', () => {
  class Filter {
    constructor(readonly ids: unknown) {}
  }
  class Secret {
    readonly kind = 'user';
    #id = Math.random();
    is = () => this.#id;
  }
  const file = () => new File(['x'], 'a.txt');
  const cyclic: any = {};
  cyclic.self = cyclic;

  it.each([
    [
      { a: 1, b: [2] },
      { b: [2], a: 1, c: undefined },
    ],
    [new Filter(new Set([1, 2])), new Filter(new Set([2, 1]))],
    [new Date(5), new Date(5)],
    [new HttpParams().set('a', 1), new HttpParams().set('a', 1)],
    [cyclic, cyclic],
  ])('are alike for equal content (%#)', (a, b) => expect(keyOf(a)).toBe(keyOf(b)));

  it.each([
    [file(), file()],
    [{ f: file() }, { f: file() }],
    [new Filter(1), { ids: 1 }],
    [new Secret(), new Secret()],
    [new Map([[1, 2]]), new Map([[2, 1]])],
    [[1, 2], ['1,2']],
    [1, '1'],
  ])('differ for other content, and for files (%#)', (a, b) => expect(keyOf(a)).not.toBe(keyOf(b)));

  it('ignore the order of names in a query, but not that of a list', async () => {
    const { api } = counted(Cached());
    const queries = [
      { a: 1, b: [1, 2] },
      { b: [1, 2], a: 1 },
      { a: 1, b: [2, 1] },
    ];
    const results = [];
    for (const query of queries) results.push(await value(api.get(undefined, query)));
    expect(results).toEqual([1, 1, 2]);
  });

  it('work the same for the cache and for pacing', async () => {
    const cached = counted(Cached({ key: (id) => new Filter(id) })).api;
    expect([await value(cached.get(1)), await value(cached.get(1))]).toEqual([1, 1]);
    const { api } = counted();
    const paced = withOptions(api, { use: [Latest({ key: (body) => body })] });
    const uploads = [watch(paced.post(file())), watch(paced.post(file()))];
    await pass();
    expect(uploads.map(({ values }) => values.length)).toEqual([1, 1]);
  });
});

it('a Promise gets the stale value, and the next call the new one', async () => {
  class Api {
    @GET('/a', { promise: true }) @Cached({ ttl: 10, staleWhileRevalidate: true }) get!: () => Promise<number>;
  }
  const api = make(Api, provideGrappaMock());
  const mock = TestBed.inject(MockApi).onGet().replyOnce(200, 1).onGet().hold();
  await api.get();
  await pass(20);
  expect(await api.get()).toBe(1);
  mock.pending[0].respond(200, 2);
  expect(await api.get()).toBe(2);
});

describe('a shared read', () => {
  it.each([200, 500])('is not joined after a write of the same client that ends in %i', async (status) => {
    class Api {
      @GET('/a') @Dedupe() get!: () => Observable<string>;
      @POST('/a') post!: () => Observable<void>;
    }
    const api = make(Api, provideGrappaMock());
    const mock = TestBed.inject(MockApi).onAny().hold();
    let after!: ReturnType<typeof watch>;
    const readAgain = () => (after = watch(api.get()));
    api.post().subscribe({ next: readAgain, error: readAgain });
    const before = watch(api.get());
    mock.pending[0].respond(status);
    mock.pending[1].respond(200, 'new');
    mock.pending[0].respond(200, 'old');
    expect([before.values, after.values]).toEqual([['old'], ['new']]);
  });

  it.each([Cached, Dedupe])('lets a caller that joins time out alone (%p)', async (Share) => {
    const { api, mock } = onMock([Share()]);
    mock.onGet().hold();
    const [patient, hasty] = [watch(api.get()), watch(withOptions(api, { use: [Timeout(100)] }).get())];
    await pass(100);
    mock.pending[0].respond(200, 'ok');
    expect([hasty.error, patient.values, mock.history.length]).toEqual([grappaError('timeout'), ['ok'], 1]);
  });

  it("does not fail a caller by the sender's timeout", async () => {
    const { api, mock } = onMock([Dedupe()]);
    mock.onGet().hold();
    const [hasty, patient] = [watch(withOptions(api, { use: [Timeout(100)] }).get()), watch(api.get())];
    await pass(100);
    mock.pending[0].respond(200, 'ok');
    expect([hasty.error, patient.values]).toEqual([grappaError('timeout'), ['ok']]);
  });
});

it('a probe that never answers is followed by another after the next cool-down', async () => {
  const { api, mock } = onMock([CircuitBreaker({ threshold: 1, coolDown: 1000 })]);
  mock.onGet().replyOnce(500).onGet('/stuck').hold().onGet().reply(200, 'ok');
  await failure(api.get());
  await pass(1000);
  watch(api.get('stuck'));
  await pass(999);
  expect(await failure(api.get())).toEqual(grappaError('circuit-open'));
  await pass(1);
  expect([await value(api.get()), await value(api.get())]).toEqual(['ok', 'ok']);
});

describe('when the component that provides a client is destroyed', () => {
  function inComponent(feature: Feature) {
    @Injectable()
    @RestClient('/api')
    class Api {
      @POST('', { use: [feature] }) post!: () => Observable<string>;
      @GET('', { use: [feature] }) get!: () => Observable<string>;
    }
    @Component({ template: '', providers: [Api] })
    class Page {
      api = inject(Api);
    }
    TestBed.configureTestingModule({ providers: [provideGrappaMock(), provideAuth({ token: async () => 'a' })] });
    const fixture = TestBed.createComponent(Page);
    return { fixture, api: fixture.componentInstance.api, mock: TestBed.inject(MockApi).onAny().hold() };
  }

  it.each([Timeout(5000), Timeout({ total: 5000 }), Authenticate(), Retry(), Throttle(), Latest(), Cached()])(
    'its calls end as they would without the feature (%#)',
    async (feature) => {
      const { fixture, api, mock } = inComponent(feature);
      const calls = [watch(api.post()), watch(api.get())];
      fixture.destroy();
      await pass();
      for (const request of [...mock.pending]) request.respond(200, 'ok');
      expect(calls.map(({ values }) => values)).toEqual([['ok'], ['ok']]);
    },
  );

  it('Retry makes no further attempt, and gives the last failure', async () => {
    const { fixture, api, mock } = inComponent(Retry());
    const call = watch(api.post());
    mock.pending[0].respond(503);
    fixture.destroy();
    await pass(5000);
    expect([call.error.status, mock.history.length]).toEqual([503, 1]);
  });
});

describe('Without a feature', () => {
  const [many, few] = [Retry({ count: 3, delay: 0 }), Retry({ count: 1, delay: 0 })];
  const mark = (name: string) => Use((request, next) => next(request.clone({ setParams: { [name]: '1' } })));
  const attempts = async (use: Feature[], without: object) => {
    const { api, mock } = onMock(use);
    mock.onGet().reply(500);
    watch(withOptions(api, { use: [Without(without)] }).get());
    await pass(100);
    return mock.history;
  };

  it('turns off that one alone', async () => {
    expect(await attempts([few], few)).toHaveLength(1);
    expect(await attempts([few], many)).toHaveLength(2);
    expect(await attempts([many, few], few)).toHaveLength(4);
  });

  it('turns off all of a bundle, and leaves the others of its kinds', async () => {
    const bundle = applyDecorators(few, mark('a'));
    expect((await attempts([bundle, mark('b')], bundle)).map(({ params }) => params)).toEqual([{ b: '1' }]);
  });
});

describe('signals', () => {
  it('a mutation whose call is dropped after its first event is no success', async () => {
    const { api, mock } = onMock([]);
    mock.onPost().hold();
    const view = withOptions(api, { reportProgress: true, use: [Latest()] });
    const onSuccess = jest.fn();
    const save = restMutation(() => view.post({}), { onSuccess });
    const [first, second] = [failure(save.run()), save.run()];
    mock.pending[0].respond(200, 'ok');
    expect([await first, (await second).body, onSuccess.mock.calls.length]).toEqual([grappaError('aborted'), 'ok', 1]);
  });

  it('the app is stable once a resource goes idle with a request under way', async () => {
    const { api, mock } = onMock([]);
    mock.onGet().hold();
    const isOpen = signal(true);
    const item = show(() => (isOpen() ? api.get() : undefined));
    await settle();
    isOpen.set(false);
    await settle(100);
    const stable = watch(TestBed.inject(ApplicationRef).isStable);
    expect([stable.values, item.status(), mock.pending]).toEqual([[true], 'idle', []]);
  });

  it('one invalidation reloads a resource of several reads once', async () => {
    const { api, mock } = onMock([Cached({ tags: 'all' })]);
    mock.onGet().hold();
    const both = show(() => forkJoin([api.get('a'), api.get('b')]));
    await settle();
    // First while it loads, and then when it has its value.
    for (const requests of [4, 6]) {
      TestBed.inject(RestCache).invalidate('all');
      await settle();
      for (const request of [...mock.pending]) request.respond(200, requests);
      await settle();
      expect([both.value(), mock.history.length]).toEqual([[requests, requests], requests]);
    }
  });
});
