import { HttpClient } from '@angular/common/http';
import { inject, PLATFORM_ID, signal } from '@angular/core';
import { grappaError, watch } from '@test/calls';
import { pass, setOnLine, stored } from '@test/offline/browser';
import { Note } from '@test/offline/server';
import { useTabs } from '@test/offline/tabs';
import { DELETE, endpoint, GET, PUT, RestClient, Returns, withOptions } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { Persisted } from 'ngx-grappa/offline';
import { Cached, Invalidates, Live, provideRestCache } from 'ngx-grappa/policies';
import { Observable } from 'rxjs';

const world = useTabs();
const FIRST = [{ id: 1, title: 'First of ann' }];

/** Reads the list once, so that it is stored. */
async function visit(options?: Parameters<typeof world.open>[0]) {
  const tab: any = await world.reload(options);
  watch(tab.api.list());
  await pass();
  return tab;
}

/** What a resource shows after a reload with no server. */
async function shownOffline(options?: Parameters<typeof world.open>[0]) {
  world.server.isUp = false;
  const tab: any = await world.reload(options);
  const list = tab.read(() => tab.api.list());
  await pass();
  return list.hasValue() ? list.value() : undefined;
}

describe('a stored read', () => {
  it('shows at once in a resource after a reload, and renews behind', async () => {
    await visit();
    world.server.notesOf().push({ id: 2, title: 'Newer' });
    world.server.fates['GET'].push('held');
    const tab = await world.reload();
    const list = tab.read(() => tab.api.list());
    await pass();
    expect([list.value(), list.status()]).toEqual([FIRST, 'reloading']);
    world.server.received.at(-1)!.end();
    await pass();
    expect([list.value()!.length, list.status(), world.server.received.length]).toEqual([2, 'resolved', 2]);
  });

  it('stays with no network, with the reason, and reloads when the server is back', async () => {
    await visit();
    world.server.isUp = false;
    const tab = await world.reload();
    const list = tab.read(() => tab.api.list());
    await pass(5000);
    expect([list.value(), list.error(), list.reloadError(), tab.outbox.isOnline()]).toMatchObject([
      FIRST,
      undefined,
      { status: 0 },
      false,
    ]);
    world.server.notesOf().pop();
    world.server.isUp = true;
    await pass(5000);
    expect([list.value(), list.reloadError(), tab.outbox.isOnline()]).toEqual([[], undefined, true]);
  });

  it('is read only when it is asked for, also once its endpoint has answered another call', async () => {
    const tab = await visit();
    watch(tab.api.find(1));
    const next = await world.reload();
    watch(next.api.find(2));
    watch(next.api.list());
    await pass();
    world.server.isUp = false;
    const note = next.read(() => next.api.find(1));
    expect(note.status()).toBe('loading');
    await pass();
    expect(note.value()).toEqual(FIRST[0]);
  });

  it('does not delay what the cache has', async () => {
    const tab = await visit();
    const list = tab.read(() => tab.api.list());
    tab.app.tick();
    expect(list.value()).toEqual(FIRST);
  });

  it.each([
    ['served', { values: [[]] }],
    ['lost', { values: [FIRST], done: true }],
    [504, { values: [FIRST] }],
    [500, { values: [], error: { status: 500 } }],
  ] as const)('reaches a plain subscriber only when the network fails: %s', async (fate, seen) => {
    await visit();
    world.server.notesOf().pop();
    world.server.fates['GET'].push(fate);
    const call = watch((await world.reload()).api.list());
    await pass();
    expect(call).toMatchObject(seen);
  });

  it('answers a prefetch that accepts a stale value', async () => {
    await visit();
    world.server.usualFate = 'held';
    const { cache, api } = await world.reload();
    const value = cache.prefetch(api.list(), { acceptStale: true });
    await pass();
    expect(await value).toEqual(FIRST);
  });

  it('keeps the headers that page, and no other', async () => {
    const headers = { 'X-Total-Count': '7', 'X-Session': 'secret' };
    world.server.fates['GET'].push({ status: 200, body: [], headers });
    await visit();
    setOnLine(false);
    const call = watch(withOptions((await world.reload()).api, { observe: 'response' }).list());
    await pass();
    expect(call.values[0].headers.keys()).toEqual(['X-Total-Count']);
  });
});

describe('its limits', () => {
  it('ends at maxAge, and is then swept', async () => {
    await visit();
    jest.setSystemTime(Date.now() + 6.9 * 86_400_000);
    expect(await shownOffline()).toEqual(FIRST);
    jest.setSystemTime(Date.now() + 0.2 * 86_400_000);
    expect(await shownOffline()).toBeUndefined();
    await pass(10_000);
    expect(await stored('reads')).toEqual([]);
  });

  it.each([
    ['no-store', { status: 200, body: [], headers: { 'Cache-Control': 'no-store' } }],
    ['a 403', 403],
    ['a 404', 404],
  ])('goes after %s', async (_, fate) => {
    await visit();
    world.server.fates['GET'].push(fate);
    await visit();
    expect(await stored('reads')).toEqual([]);
  });

  it('is never one that the endpoint has rejected', async () => {
    @RestClient('/api')
    @Live()
    @Persisted()
    class Strict {
      @GET('/notes')
      @Returns({
        '~standard': { version: 1, vendor: 'test', validate: () => ({ issues: [{ message: 'No' }] }) },
      } as any)
      list!: () => Observable<Note[]>;
    }
    await visit({ client: Strict });
    expect([world.server.received.length, await stored('reads')]).toEqual([1, []]);
  });

  it('goes when the version changes', async () => {
    await visit({ version: 1 });
    expect([await shownOffline({ version: 1 }), await shownOffline({ version: 2 })]).toEqual([FIRST, undefined]);
    expect(await stored('reads')).toEqual([]);
  });

  it('goes with an invalidation in another tab, which has never read it', async () => {
    await visit();
    const other = await world.open();
    other.cache.invalidate(other.api.list);
    expect(await shownOffline()).toBeUndefined();
  });

  it('still shows as an old value after a write under Live, but reaches no plain subscriber', async () => {
    watch((await visit()).api.patchNow(1, { title: 'Changed' }));
    expect(await shownOffline()).toEqual(FIRST);
    const call = watch((await world.reload()).api.list());
    await pass();
    expect(call.error).toMatchObject({ status: 0 });
  });

  it.each(['rename', 'removeAll'])('goes after a write under Cached: %s', async (member) => {
    @RestClient('/api')
    @Persisted()
    class Tagged {
      @GET('/notes') @Cached({ tags: 'notes' }) list!: () => Observable<Note[]>;
      @PUT('/notes/1') @Invalidates('notes') rename!: () => Observable<Note>;
      @DELETE('/notes') removeAll!: () => Observable<void>;
    }
    await visit({ client: Tagged });
    expect(await shownOffline({ client: Tagged })).toEqual(FIRST);
    world.server.isUp = true;
    watch(((await world.reload({ client: Tagged })).api as any)[member]());
    expect(await shownOffline({ client: Tagged })).toBeUndefined();
  });

  it('needs a cache to store from', async () => {
    @RestClient('/api')
    @Persisted()
    class Bare {
      @GET('/notes') list(): Observable<Note[]> {
        return endpoint();
      }
    }
    expect(watch((await world.open({ client: Bare })).api.list()).error).toEqual(
      grappaError('declaration', 'Add Live() or Cached()'),
    );
  });
});

describe('its user', () => {
  it('alone sees it: it is hidden from nobody, and deleted for another', async () => {
    await visit();
    expect([await shownOffline({ user: null }), await shownOffline()]).toEqual([undefined, FIRST]);
    expect([await shownOffline({ user: 'bob' }), await stored('reads')]).toEqual([undefined, []]);
  });

  it('leaves nothing on show or in the store with an answer that comes late', async () => {
    world.server.fates['GET'].push('held');
    const tab = await world.open();
    watch(tab.api.list());
    world.server.cookie = 'bob';
    await world.open();
    world.server.received[0].end();
    await pass();
    expect(await stored('reads')).toEqual([]);
  });

  it('can clear it', async () => {
    (await visit()).cache.clear();
    await pass();
    expect(await stored('reads')).toEqual([]);
  });

  it("counts beside the app's own scope", async () => {
    const inTenant = (tenant: string) => ({ providers: [provideRestCache({ scope: signal(tenant) })] });
    await visit(inTenant('north'));
    expect([await shownOffline(inTenant('south')), await shownOffline(inTenant('north'))]).toEqual([undefined, FIRST]);
  });

  it('has nothing stored in a server render', async () => {
    const tab = await visit({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    const call = watch(tab.api.create({ id: tab.outbox.tempId(), title: 'Plain' }));
    await pass();
    expect([call.values, await indexedDB.databases()]).toEqual([[{ id: 2, title: 'Plain' }], []]);
  });
});

describe('under Authenticate', () => {
  @RestClient({ baseUrl: '/api', headers: { 'X-Key': 'key-of-the-app' } })
  @Authenticate()
  @Live()
  @Persisted()
  class Private {
    @GET('/notes') list!: () => Observable<Note[]>;
  }
  const signedIn = async (accessToken: string, expiresAt: number) => {
    const refresh = () => inject(HttpClient).post<any>('/refresh', {});
    const tab = await world.reload({ client: Private, providers: [provideAuth({ refresh })] });
    tab.app.injector.get(AuthSession).set({ accessToken, refreshToken: 'refresh-token', expiresAt });
    return tab;
  };

  it('outlasts a sign-in, and a token that cannot be refreshed does not hide it', async () => {
    watch((await signedIn('first-token', Date.now() + 1e6)).api.list());
    await pass();
    expect(JSON.stringify(await stored('reads'))).not.toMatch(/first-token|key-of-the-app/);
    world.server.usualFate = 'held';
    const tab = await signedIn('second-token', Date.now() + 1000);
    await pass(2000);
    const [list, plain] = [tab.read(() => tab.api.list()), watch(tab.api.list())];
    await pass();
    expect(list.value()).toEqual(FIRST);
    for (const received of world.server.received) received.end('lost');
    await pass();
    expect([list.value(), list.reloadError(), plain.values]).toMatchObject([FIRST, { status: 0 }, [FIRST]]);
    expect(world.server.received.slice(1).map(({ line }) => line)).toEqual(['POST /refresh']);
  });

  it('is not stored if it quotes the token', async () => {
    world.server.notesOf()[0].title = 'Your token is first-token';
    watch((await signedIn('first-token', Date.now() + 1e6)).api.list());
    await pass();
    expect([world.server.received.length, await stored('reads')]).toEqual([1, []]);
  });
});
