import { TestBed } from '@angular/core/testing';
import { GET, ParseJson, PUT, RestClient, Returns, Unwrap, withOptions } from 'ngx-grappa';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { Cached, Dedupe, Invalidates, provideRestCache, RestCache, Retry } from 'ngx-grappa/policies';
import { failure, grappaError, make, until, value, values, watch } from '@test/calls';
import { served } from '@test/client-with';
import { onMock, pass, useFakeClock } from '@test/timed';
import { catchError, firstValueFrom, Observable, switchMap } from 'rxjs';
import type { CachedOptions } from './cached';
import type { RestCacheOptions } from './options';

describe('Cached, over HTTP', () => {
  it('leaves revalidation to the browser, and takes a 304 that gets through', async () => {
    const { api, hits } = await served(
      { use: [Cached(0)] },
      { json: [1], headers: { ETag: '"a"' } },
      { status: 304 },
      { json: [2] },
    );
    expect([await value(api.get()), await value(api.get()), await value(api.get())]).toEqual([[1], [1], [2]]);
    expect((await hits()).map(({ headers }) => [headers['cache-control'], headers['if-none-match']])).toEqual([
      ['max-age=0', undefined],
      ['max-age=0', undefined],
      ['max-age=0', undefined],
    ]);
  });

  it('never keeps no-store', async () => {
    const { api } = await served(
      { use: [Cached()] },
      { json: 1, headers: { 'Cache-Control': 'private, No-Store' } },
      { json: 2 },
    );
    expect([await value(api.get()), await value(api.get()), await value(api.get())]).toEqual([1, 2, 2]);
  });

  it.each([Unwrap(), Returns((body: { data: string }) => body.data.trim())])(
    'does not keep a 200 that turns out to be a failure (%#)',
    async (feature) => {
      const { api } = await served(
        { use: [Cached(), feature] },
        { json: { code: 500 } },
        { json: { code: 0, data: 'ok' } },
      );
      await failure(api.get());
      expect(await value(api.get())).toBe('ok');
    },
  );

  describe.each([Cached, Dedupe])('%p', (Share) => {
    it('asks again after a failure, with the current headers', async () => {
      let version = 1;
      const { api, hits } = await served(
        { use: [Share()], headers: { 'X-Version': () => version } },
        { status: 500 },
        { status: 500 },
        { json: 'ok' },
      );
      const call = api.get();
      await failure(call);
      await failure(call);
      version = 2;
      expect(await value(call)).toBe('ok');
      expect((await hits()).map(({ headers }) => headers['x-version'])).toEqual(['1', '1', '2']);
    });

    it('gives the value to the subscriber that stays', async () => {
      const { api, hits } = await served({ use: [Share()] }, { json: 'ok', delay: 30 });
      const [leaving, staying] = [watch(api.get()), value(api.get())];
      leaving.leave();
      expect(await staying).toBe('ok');
      expect(await hits()).toHaveLength(1);
    });

    it('aborts the request when all subscribers leave', async () => {
      const { api, hits } = await served({ use: [Share()] }, { hang: true }, { json: 'again' });
      const calls = [watch(api.get()), watch(api.get())];
      await until(async () => (await hits()).length);
      for (const call of calls) call.leave();
      await until(async () => (await hits())[0].aborted);
      expect(await value(api.get())).toBe('again');
    });

    it("keeps one caller's edits from the others", async () => {
      const { api } = await served({ use: [Share()] }, { json: { tags: ['a'] } });
      const [first, second] = await Promise.all([value(api.get()), value(api.get())]);
      first.tags.push('b');
      expect([second, await value(api.get())]).toEqual([{ tags: ['a'] }, { tags: ['a'] }]);
    });

    it('leaves writes alone', async () => {
      const { api, hits } = await served({ use: [Share()] }, { json: 1 });
      await Promise.all([value(api.post(1)), value(api.post(1))]);
      expect(await hits()).toHaveLength(2);
    });
  });
});

/** Each answer is the number of its request. */
function counted(options?: number | CachedOptions, cache?: RestCacheOptions) {
  const { api, mock } = onMock([Cached(options)], provideRestCache(cache));
  mock.onAny().reply(() => [200, mock.history.length]);
  return { api, mock, get: (id?: unknown, query?: object) => value(api.get(id, query)) };
}

describe('Cached, in time', () => {
  useFakeClock();

  it('keeps a response for 5 minutes, with no timer', async () => {
    const { get } = counted();
    await get();
    await pass(299_999);
    expect(jest.getTimerCount()).toBe(0);
    expect(await get()).toBe(1);
    await pass(1);
    expect(await get()).toBe(2);
  });

  it('keeps apart requests that differ in anything', async () => {
    const { api, get } = counted();
    const variants = [
      () => get(undefined, { t: 'a,b' }),
      () => get(undefined, { t: ['a', 'b'] }),
      () => get(),
      ...[
        { headers: { A: 1 } },
        { headers: { A: 2 } },
        { withCredentials: true },
        { use: [ParseJson(JSON.parse)] },
        { responseType: 'text' as const },
      ]
        .map((options) => withOptions(api, options))
        .map((view) => () => value(view.get())),
    ];
    for (let round = 0; round < 2; round++) {
      for (const [index, ask] of variants.entries()) expect(+(await ask())).toBe(index + 1);
    }
  });

  it('keeps users apart by scope', async () => {
    let user = 'a';
    const { get } = counted({}, { scope: () => user });
    await get();
    user = 'b';
    expect(await get()).toBe(2);
    user = 'a';
    expect(await get()).toBe(1);
  });

  it('takes a key of its own', async () => {
    const { get } = counted({ key: (id) => id });
    expect([await get(1, { trace: 'a' }), await get(1, { trace: 'b' }), await get(2)]).toEqual([1, 1, 2]);
  });

  it('drops the least recently used entry', async () => {
    const { get } = counted({}, { maxEntries: 2 });
    for (const id of 'abac') await get(id);
    expect([await get('a'), await get('b')]).toEqual([1, 4]);
  });

  it('is bounded by bytes, and keeps no response that is larger than all', async () => {
    const { get, mock } = counted({}, { maxBytes: 2500 });
    mock.reset();
    mock.onGet().reply(({ url }) => [200, 'x'.repeat(url.endsWith('huge') ? 3000 : 1000)]);
    for (const id of ['a', 'b', 'huge', 'a', 'b', 'c', 'b']) await get(id);
    expect(mock.history.length).toBe(4);
    await get('a');
    expect(mock.history.length).toBe(5);
  });

  it('lets expired responses go when it is next used', async () => {
    const { get } = counted(1000);
    for (const id of 'abc') await get(id);
    await pass(1000);
    await get('d');
    expect(TestBed.inject(RestCache).store.entries.size).toBe(1);
  });

  it('can be read and written by a call', async () => {
    const { api, get, mock } = counted();
    const cache = TestBed.inject(RestCache);
    expect([cache.peek(api.get(1)), await cache.prefetch(api.get(1)), cache.peek(api.get(1))]).toEqual([
      undefined,
      1,
      1,
    ]);
    cache.set(api.get(1), (last) => last + 10);
    expect([await get(1), mock.history.length]).toEqual([11, 1]);
    cache.invalidate(api.get(1));
    expect(await get(1)).toBe(2);
  });

  it.each([
    ['Accept, *', () => 'ann', 2],
    ['Cookie', undefined, 2],
    ['Cookie', () => null, 2],
    ['Cookie', () => 'ann', 1],
  ])('under Vary: %s and the scope %p gives answer %i', async (Vary, scope, second) => {
    const { get, mock } = counted({}, { scope });
    mock.reset();
    mock.onGet().reply(() => [200, mock.history.length, { Vary }]);
    expect([await get(), await get()]).toEqual([1, second]);
  });

  it('asks again for a request that says no-cache', async () => {
    const { api } = counted();
    const fresh = withOptions(api, { headers: { 'Cache-Control': 'no-cache' } });
    expect([await value(fresh.get()), await value(fresh.get())]).toEqual([1, 2]);
  });

  it('emits a stale value and then the new one, while that is allowed', async () => {
    const { api, get } = counted({ ttl: 1000, staleWhileRevalidate: 5000 });
    await get();
    await pass(1000);
    expect(await values(api.get())).toEqual([1, 2]);
    await pass(1000);
    expect(await firstValueFrom(api.get())).toBe(2);
    await pass();
    expect(await values(api.get())).toEqual([3]);
    await pass(6000);
    expect(await values(api.get())).toEqual([4]);
  });

  it('stays with a stale value through a 500, and drops it on a 404', async () => {
    const { api, mock, get } = counted({ ttl: 0, staleWhileRevalidate: true });
    await get();
    mock.onAny().replyOnce(500).onAny().reply(404);
    expect([await values(api.get()), await values(api.get())]).toEqual([[1], [1]]);
    expect(await failure(api.get())).toMatchObject({ status: 404 });
  });

  it('serves a caller that asks again from inside its own answer or error', async () => {
    const { api, mock } = counted();
    mock.onAny().replyOnce(500);
    expect(
      await value(
        api.get().pipe(
          catchError(() => api.get()),
          switchMap(() => api.get()),
        ),
      ),
    ).toBe(2);
  });

  it('is emptied by RestCache', async () => {
    const { get } = counted({ tags: ['users', (id) => `user ${id}`] });
    const cache = TestBed.inject(RestCache);
    await Promise.all([get(1), get(2)]);
    cache.invalidate('user 1', 'other');
    expect([await get(1), await get(2)]).toEqual([3, 2]);
    cache.clear();
    expect(await get(2)).toBe(4);
  });

  it.each([-1, NaN, { tags: [5 as never] }, { staleWhileRevalidate: NaN }])('refuses %j', async (options) => {
    expect(await failure(counted(options).api.get())).toEqual(grappaError('declaration', "Cached's"));
  });
});

describe('Invalidates', () => {
  // No cookie goes there, so a write is no sign-in.
  @RestClient('https://api.test')
  class Users {
    @GET('/{0}') @Cached({ tags: [(id) => `user ${id}`] }) find!: (id: number) => Observable<unknown>;
    @GET('/shared') @Dedupe() shared!: () => Observable<unknown>;
    @PUT('/{0}', { emptyBody: true }) @Invalidates((id) => `user ${id}`) update!: (id: number) => Observable<unknown>;
  }
  function setUp() {
    const users = make(Users, provideGrappaMock());
    const mock = TestBed.inject(MockApi)
      .onAny()
      .reply(() => [200, TestBed.inject(MockApi).history.get.length]);
    return { users, mock };
  }

  it('has acted by the time the writer hears', async () => {
    const { users } = setUp();
    await value(users.find(1));
    await value(users.find(2));
    expect(await value(users.update(1).pipe(switchMap(() => users.find(1))))).toBe(3);
    expect(await value(users.find(2))).toBe(2);
  });

  it('does not keep a slow read that began before the write', async () => {
    const { users, mock } = setUp();
    mock.onGet().times(1).hold();
    const slow = value(users.find(1));
    await value(users.update(1));
    mock.pending[0].respond(200, 'old');
    expect(await slow).toBe('old');
    expect(await value(users.find(1))).toBe(2);
  });

  it.each(['find', 'shared'] as const)('does not let %s join a read that began before the write', async (member) => {
    const { users, mock } = setUp();
    mock.onGet().times(1).hold();
    watch(users[member](1));
    await value(users.update(1));
    expect(await value(users[member](1))).toBe(2);
  });

  it.each([
    ['a refusal', 1, (mock: MockApi) => mock.onPut().replyOnce(422)],
    ['a conflict', 2, (mock: MockApi) => mock.onPut().replyOnce(409)],
    ['a failed precondition', 2, (mock: MockApi) => mock.onPut().replyOnce(412)],
    ['a 500', 2, (mock: MockApi) => mock.onPut().replyOnce(500)],
    ['a lost connection', 2, (mock: MockApi) => mock.onPut().networkErrorOnce()],
  ])('after %s, the next read gives answer %i', async (_, expected, arrange) => {
    const { users, mock } = setUp();
    await value(users.find(1));
    arrange(mock);
    await failure(users.update(1));
    expect(await value(users.find(1))).toBe(expected);
  });

  it('acts when an earlier attempt may have been applied, or the writer left', async () => {
    const { users, mock } = setUp();
    await value(users.find(1));
    mock.onPut().networkErrorOnce().onPut().replyOnce(409).onPut().times(1).hold();
    await failure(withOptions(users, { use: [Retry({ delay: 0 })] }).update(1));
    expect(await value(users.find(1))).toBe(2);
    watch(users.update(1)).leave();
    expect(await value(users.find(1))).toBe(3);
  });
});
