import { ApplicationRef, computed, createEnvironmentInjector, EnvironmentInjector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BeforeRequest, endpoint, GET, RestClient, Returns, withOptions, Without } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { Cached, Debounce, Invalidates, Live, provideRestCache } from 'ngx-grappa/policies';
import { restMutation, restPages } from 'ngx-grappa/signals';
import { Sse } from 'ngx-grappa/streams';
import { failure, grappaError, value, watch } from '@test/calls';
import { errorsOf } from '@test/compile';
import { settle } from '@test/feed';
import { idsOf, liveOrders, Order, orders, read } from '@test/orders';
import { pass, useFakeClock } from '@test/timed';
import { map, Observable } from 'rxjs';

useFakeClock();

describe('readers of one query', () => {
  it('hold one value from one request, and a later one has it at once', async () => {
    const { api, mock, answer } = liveOrders();
    const [a, b] = [read(api.list), read(() => api.list())];
    await answer(orders(1));
    const late = read(api.list);
    expect([late.status(), late.value() === a.value(), b.value() === a.value()]).toEqual(['resolved', true, true]);
    await settle();
    expect(mock.history.length).toBe(1);
  });

  it('give each other subscriber a copy, and show what that one has loaded', async () => {
    const { api, answer } = liveOrders();
    const [shared, piped] = [read(api.list), read(() => api.list().pipe(map((all) => all.reverse())))];
    await answer(orders(1, 2));
    expect([idsOf(shared), idsOf(piped)]).toEqual(['1,2', '2,1']);
    await pass(5000);
    const plain = value(api.list());
    await answer(orders(3));
    (await plain).pop();
    expect(idsOf(shared)).toBe('3');
  });

  it('never share with an endpoint that reads the URL in another way', async () => {
    const { api, mock, answer } = liveOrders();
    const counted = withOptions(api, { use: [Returns((all: Order[]) => all.length)] });
    const all = [
      read(api.list),
      read<unknown>(counted.list),
      read<any>(withOptions(api, { observe: 'response' }).list),
    ];
    await answer(orders(1, 2));
    expect([all[0].value(), all[1].value(), all[2].value().status, mock.history.length]).toEqual([
      orders(1, 2),
      2,
      200,
      1,
    ]);
  });

  it.each(['a resource', 'a subscriber'])(
    'show an old value that %s has loaded at once, and ask behind it',
    async (first) => {
      const { api, answer } = liveOrders();
      const early = first === 'a resource' ? read(api.list) : void api.list().subscribe();
      await answer(orders(1));
      early?.destroy();
      await pass(5000);
      const late = read(api.list);
      await settle();
      expect([late.status(), idsOf(late)]).toEqual(['reloading', '1']);
      await answer(orders(2));
      expect([late.status(), idsOf(late)]).toEqual(['resolved', '2']);
    },
  );

  it('keep the rows that are equal, also those that have moved, and an equal answer wakes nobody', async () => {
    const { api, answer } = liveOrders();
    const list = read(api.list);
    const seen = jest.fn(() => list.value());
    const view = computed(seen);
    const reloadWith = async (next: Order[]) => (list.reload(), await answer(next), view()!);
    await answer(orders(1, 2, 3));
    const before = view()!;
    await reloadWith(orders(1, 2, 3));
    expect(seen).toHaveBeenCalledTimes(1);
    const after = await reloadWith([{ id: 0 }, { id: 1 }, { id: 2, title: 'new' }, { id: 3 }]);
    expect(after.map((order) => before.indexOf(order))).toEqual([-1, 0, -1, 2]);
  });

  it('keep the value through a failed reload', async () => {
    const { api, answer, write } = liveOrders();
    const all = [read(api.list), read(() => api.list().pipe(map((list) => list)))];
    await answer(orders(1));
    await write();
    await answer(null, 500);
    for (const one of all)
      expect([one.status(), idsOf(one), one.error(), one.reloadError()]).toMatchObject([
        'resolved',
        '1',
        undefined,
        { status: 500 },
      ]);
    all[0].reload();
    await answer(orders(2));
    expect([idsOf(all[0]), all[0].reloadError()]).toEqual(['2', undefined]);
  });

  it('share a first failure, and a later reader tries again for all', async () => {
    const { api, answer } = liveOrders();
    const first = read(api.list);
    await answer(null, 500);
    expect(first.error()).toMatchObject({ status: 500 });
    read(api.list);
    await answer(orders(1));
    expect(idsOf(first)).toBe('1');
  });

  it('keep a request that its first reader has left, and abort it with the last', async () => {
    const { api, answer, waiting } = liveOrders();
    const [first, second] = [read(api.list), read(api.list)];
    await settle();
    first.destroy();
    await answer(orders(1));
    expect(idsOf(second)).toBe('1');
    second.reload();
    await settle();
    second.destroy();
    expect(waiting()).toEqual([]);
  });

  it('go on when the client that began the load is destroyed', async () => {
    const { api, answer, write } = liveOrders();
    const stays = read(api.list);
    const child = createEnvironmentInjector([api.constructor as any], TestBed.inject(EnvironmentInjector));
    const own = child.get<typeof api>(api.constructor as any);
    read(own.list, { injector: child });
    await answer(orders(1));
    await write();
    child.destroy();
    await answer(orders(2));
    await write();
    await answer(orders(3));
    expect(idsOf(stays)).toBe('3');
  });

  it('leave nothing behind after keep', async () => {
    const { api, answer, cache } = liveOrders([Live({ keep: 60_000 })]);
    const list = read(api.list);
    await answer(orders(1));
    await pass(100_000);
    list.destroy();
    await pass(59_999);
    expect(cache.peek(api.list())).toEqual(orders(1));
    await pass(1);
    expect([cache.store.entries.size, jest.getTimerCount()]).toEqual([0, 0]);
  });

  it('are never evicted while they are on show', async () => {
    const { api, answer, cache } = liveOrders([Live()], provideRestCache({ maxEntries: 0, maxBytes: 0 }));
    const list = read(api.list);
    await answer(orders(1));
    expect(cache.peek(api.list())).toEqual(orders(1));
    list.destroy();
    expect(cache.peek(api.list())).toBeUndefined();
  });

  it('keep a value that one has set to that one, until the next answer', async () => {
    const { api, answer, write } = liveOrders();
    const [a, b] = [read(api.list), read(api.list)];
    await answer(orders(1));
    a.set(orders(9));
    expect([a.status(), idsOf(a), idsOf(b)]).toEqual(['local', '9', '1']);
    await write();
    await answer(orders(2));
    expect([idsOf(a), idsOf(b)]).toEqual(['2', '2']);
  });

  it('are paced as any call, and show the previous page meanwhile', async () => {
    const { api, mock, answer } = liveOrders();
    const page = signal(1);
    const paced = withOptions(api, { use: [Debounce(100)] });
    const list = read(() => paced.list(page()), { keepPrevious: true });
    for (const next of [2, 3]) await settle().then(() => page.set(next));
    await settle();
    await pass(100);
    await answer(orders(3));
    page.set(4);
    expect([mock.history.length, list.status(), idsOf(list)]).toEqual([1, 'loading', '3']);
  });

  it('show a call that fails before its request', async () => {
    const { api } = liveOrders();
    const order = read(() => api.find(undefined!));
    await settle();
    expect(order.error()).toEqual(grappaError('argument'));
  });

  it('keep the app busy until the reload after a write has landed', async () => {
    const { api, answer, write } = liveOrders();
    read(api.list);
    await answer(orders(1));
    await write();
    const stable = watch(TestBed.inject(ApplicationRef).isStable);
    await pass(100);
    expect(stable.values).toEqual([false]);
    await answer(orders(2));
    await pass(100);
    expect(stable.values.at(-1)).toBe(true);
  });
});

describe('a write', () => {
  it('reloads what is on show, and the rest at its next use', async () => {
    const { api, mock, answer, write, waiting, cache } = liveOrders([Live()], provideRestCache({ scope: () => 'ann' }));
    void cache.prefetch(api.find(2));
    await answer({ id: 2 });
    read(api.list);
    read(() => api.fetch(3));
    TestBed.runInInjectionContext(() => restPages(api.list, { first: 1, next: () => undefined }));
    for (const body of [{ id: 3 }, [], []]) await answer(body);
    await write();
    expect(waiting().sort()).toEqual(['orders', 'orders', 'orders/3']);
    const later = read(() => api.find(2));
    await settle();
    expect([later.value(), mock.history.get.length]).toEqual([{ id: 2 }, 8]);
  });

  it.each([
    [204, 1],
    [422, 0],
    [409, 1],
    [500, 1],
  ])('that ends with %i causes %i reloads', async (status, count) => {
    const { api, answer, write, waiting } = liveOrders();
    read(api.list);
    await answer([]);
    await write(status);
    expect(waiting().length).toBe(count);
  });

  it("with outdates: 'path' reaches the reads on, above and below its path", async () => {
    const { api, answer, write, waiting } = liveOrders([Live({ outdates: 'path' })]);
    const paths = ['orders/', 'orders/1', 'orders/1/lines', 'orders/10', 'orders/2', 'users'];
    for (const path of paths) read(() => api.any(path));
    for (const path of paths) await answer(path);
    await write();
    expect(waiting()).toEqual(paths.slice(0, 3));
  });

  it.each([
    ['Invalidates', { use: [Invalidates('order 2')] }, ['orders/2']],
    ['Without(Live)', { use: [Without(Live)] }, []],
    ['another base URL', { baseUrl: '/other' }, []],
  ])('with %s reloads %j', async (_, options, expected) => {
    const { api, answer, write, waiting } = liveOrders([Live({ tags: [(id) => `order ${id}`] })]);
    for (const id of [1, 2]) read(() => api.find(id));
    for (const id of [1, 2]) await answer({ id });
    await write(204, withOptions(api, options).remove(1));
    expect(waiting()).toEqual(expected);
  });

  it('is none if a resource makes it, and leaves a nearer Cached alone', async () => {
    const { api, answer, write, waiting } = liveOrders();
    read(api.list);
    read(() => withOptions(api, { use: [Cached()] }).find(2));
    read(() => api.create({ id: 1 }));
    for (const method of ['GET', 'GET', 'POST']) await answer([], 200, method);
    expect(waiting()).toEqual([]);
    await write();
    expect(waiting()).toEqual(['orders']);
  });

  it('in a burst lets the load under way show, and one more follow', async () => {
    const { api, mock, answer, write } = liveOrders();
    const list = read(api.list);
    await settle();
    for (let count = 0; count < 5; count++) await write();
    await answer(orders(1));
    expect([list.status(), idsOf(list)]).toEqual(['reloading', '1']);
    await answer(orders(2));
    expect([list.status(), idsOf(list), mock.history.get.length]).toEqual(['resolved', '2', 2]);
  });

  it('during a prefetch keeps its answer from counting as fresh', async () => {
    const { api, answer, write, cache } = liveOrders();
    void cache.prefetch(api.list());
    await write();
    await answer(orders(1));
    const list = read(api.list);
    await answer(orders(2));
    expect([list.status(), idsOf(list)]).toEqual(['resolved', '2']);
  });

  it('lets no answer replace one whose request it overlapped, as the server may have given it first', async () => {
    const { api, answer, write } = liveOrders();
    const list = read(api.list);
    await settle();
    await write();
    api.list().subscribe();
    await answer(orders(1, 2));
    await answer(orders(1));
    expect([list.status(), idsOf(list)]).toEqual(['reloading', '1,2']);
    await answer(orders(1, 2, 3));
    expect([list.status(), idsOf(list)]).toEqual(['resolved', '1,2,3']);
  });

  it('is not lost when the last reader leaves before the reload, or the reload is aborted', async () => {
    const { api, answer, write } = liveOrders();
    const first = read(api.list);
    await answer(orders(1));
    await write();
    first.destroy();
    const next = read(api.list);
    await answer(orders(2));
    expect([next.status(), idsOf(next)]).toEqual(['resolved', '2']);
  });

  it('that is a stream reloads when the stream has ended', async () => {
    const { api, answer, waiting, write } = liveOrders();
    read(api.list);
    await answer([]);
    await write(200, withOptions(api, { use: [Sse()] }).create({ id: 1 }));
    expect(waiting()).toEqual(['orders']);
  });

  it('tells other tabs what is outdated, and no data', async () => {
    const channel = { postMessage: jest.fn(), close: jest.fn(), onmessage: (_: object) => {} };
    Object.assign(globalThis, { BroadcastChannel: jest.fn(() => channel) });
    const { api, answer, write, waiting, cache } = liveOrders(
      [Live()],
      provideRestCache({ acrossTabs: true, scope: () => 'secret' }),
    );
    delete (globalThis as any).BroadcastChannel;
    read(() => api.list(7));
    await answer([{ id: 1, title: 'secret' }]);
    await write(200, api.create({ id: 2, title: 'secret' }));
    await answer([]);
    cache.invalidate(api.list(7));
    await answer([]);
    const sent = channel.postMessage.mock.calls.map(([data]) => data);
    expect([sent.length, JSON.stringify(sent)]).toEqual([2, expect.not.stringMatching(/secret|7/)]);
    for (const data of sent) {
      channel.onmessage({ data });
      await answer([]);
    }
    channel.onmessage({ data: { other: 1 } });
    await settle();
    expect([waiting(), channel.postMessage.mock.calls.length]).toEqual([[], 2]);
  });
});

describe('RestCache', () => {
  it('sets a query for its readers and subscribers, and sends nothing', async () => {
    const { api, mock, cache } = liveOrders();
    cache.set(api.find(1), () => ({ id: 0 }));
    expect(cache.peek(api.find(1))).toBeUndefined();
    const mine = { id: 1, title: 'a' };
    cache.set(api.find(1), mine);
    const [shared, piped] = [read(() => api.find(1)), read(() => api.find(1).pipe(map(({ title }) => title)))];
    await settle();
    cache.set(api.find(1), (order) => ({ ...order, title: `${order.title}b` }));
    await settle();
    expect([shared.value()!.title, piped.value(), (await value(api.find(1))).title]).toEqual(['ab', 'ab', 'ab']);
    expect([mock.history.length, mine.title]).toEqual([0, 'a']);
  });

  it('lets no earlier answer replace what was set', async () => {
    const { api, cache, answer } = liveOrders();
    const order = read(() => api.find(1));
    api.find(1).subscribe();
    await settle();
    cache.set(api.find(1), { id: 1, title: 'new' });
    await answer({ id: 1, title: 'old' });
    expect([order.status(), order.value()!.title, cache.peek(api.find(1))!.title]).toEqual(['resolved', 'new', 'new']);
  });

  it('invalidates a call, or all queries of an endpoint', async () => {
    const { api, cache, answer, waiting } = liveOrders();
    for (const call of [() => api.find(1), () => api.find(2), api.list]) read<unknown>(call);
    for (let count = 0; count < 3; count++) await answer({});
    cache.invalidate(api.find(2));
    await settle();
    expect(waiting()).toEqual(['orders/2']);
    await answer({});
    cache.invalidate(api.find);
    await settle();
    expect(waiting()).toEqual(['orders/1', 'orders/2']);
  });

  it('gives a placeholder from a list, which is never cached', async () => {
    const { api, cache, answer } = liveOrders();
    void cache.prefetch(api.list());
    await answer(orders(1, 2));
    const order = read(() => api.find(2), { placeholder: () => cache.peek(api.list())?.find(({ id }) => id === 2) });
    expect([order.status(), order.value(), cache.peek(api.find(2))]).toEqual(['loading', { id: 2 }, undefined]);
  });

  it('works behind a filter that waits, and for an endpoint that is a method', async () => {
    const { answer, cache } = liveOrders();
    @RestClient('/api')
    @Live()
    class Slow {
      @GET('/orders') list(): Observable<Order[]> {
        return endpoint();
      }
      @BeforeRequest() async wait() {}
    }
    const api = TestBed.runInInjectionContext(() => new Slow());
    const list = read(() => api.list());
    await answer(orders(1));
    cache.set(api.list(), (all) => [...all, { id: 2 }]);
    await settle();
    expect(idsOf(list)).toBe('1,2');
    TestBed.runInInjectionContext(() =>
      restMutation(() => new Observable(), { optimistic: (patch) => patch(api.list, () => []) }),
    ).run();
    expect(idsOf(list)).toBe('');
  });

  it('says why something names no query', async () => {
    const { api, cache, mock } = liveOrders();
    const refusal = (target: any) => failure(Promise.resolve().then(() => cache.peek(target)));
    expect(await refusal(api.fetch(1))).toEqual(grappaError('argument', 'a Promise is sent already'));
    expect(await refusal(api.list().pipe(map(String)))).toEqual(grappaError('argument', 'without pipe()'));
    expect(await refusal(api.remove(1))).toEqual(
      grappaError('argument', 'Orders.remove is no read under Cached or Live'),
    );
    expect(await refusal(api.find(undefined!))).toEqual(grappaError('argument', '{0}'));
    expect(mock.history.length).toBe(1);
  });

  it('needs no annotation', () => {
    const code = (
      line: string,
    ) => `import { RestCache } from 'ngx-grappa/policies'; import { restMutation } from 'ngx-grappa/signals';
      declare const cache: RestCache; declare const find: (input: { id: number }) => Observable<User>;
      const patching: Parameters<typeof restMutation>[1] = { optimistic: (patch) => ${line} };`;
    const right = [
      'cache.set(find({ id: 1 }), (user) => ({ ...user, name: user.name.trim() }))',
      'cache.peek(find({ id: 1 }))?.name.length ?? cache.prefetch(find({ id: 1 })).then((user) => user.id)',
      "cache.invalidate('tag', find, find({ id: 1 }))",
      '[patch(find, (user) => ({ ...user, name: user.name })), patch(find({ id: 1 }), (user) => user)]',
    ];
    const refused = [
      'cache.set(find({ id: 1 }), { id: 1 })',
      'cache.set(find({ id: 1 }), (user) => user.name)',
      'patch(find, (user) => user.id)',
    ];
    expect(
      errorsOf([...right, ...refused].map(code)).map((error, index) => (index < right.length ? error : !error)),
    ).toEqual(['', '', '', '', false, false, false]);
  });
});

describe('a patch', () => {
  const without = (id: number) => (all: Order[]) => all.filter((order) => order.id !== id);

  it.each(['resource', 'call', 'endpoint'] as const)(
    'of the %s shows in each reader, and a refusal leaves no trace',
    async (kind) => {
      const { api, answer, waiting } = liveOrders();
      const [a, b] = [read(api.list), read(api.list)];
      await answer(orders(1, 2));
      const before = b.value();
      const targets: Record<string, any> = { resource: a, call: api.list(), endpoint: api.list };
      restMutation(api.remove, { optimistic: (patch, id) => patch<Order[]>(targets[kind], without(id)) }).run(1);
      expect([idsOf(a), idsOf(b)]).toEqual(['2', '2']);
      await answer(null, 403, 'DELETE');
      expect([b.value() === before, waiting()]).toEqual([true, []]);
    },
  );

  it('stays through the next page and back', async () => {
    const { api, answer } = liveOrders([Live({ ttl: 0, keep: 0 })]);
    const page = signal(1);
    const list = read(() => api.list(page()));
    await answer(orders(1, 2));
    restMutation(api.remove, { optimistic: (patch, id) => patch(list, without(id)) }).run(1);
    page.set(2);
    await answer(orders(3));
    await pass(10);
    page.set(1);
    await answer(orders(1, 2));
    expect(idsOf(list)).toBe('2');
    await answer(null, 204, 'DELETE');
    await answer(orders(2, 3));
    expect(idsOf(list)).toBe('2,3');
  });

  it('never shows twice when two writes overlap', async () => {
    const { api, answer, waiting } = liveOrders();
    const list = read(api.list);
    await answer(orders(1));
    const add = restMutation(api.create, { optimistic: (patch, order) => patch(api.list, (all) => [...all, order]) });
    for (const order of orders(2, 3)) add.run(order);
    await answer({ id: 2 }, 201, 'POST');
    list.reload();
    await answer(orders(1, 2, 3));
    expect(idsOf(list)).toBe('1,2,3');
    await answer({ id: 3 }, 201, 'POST');
    await answer(orders(1, 2, 3));
    expect([idsOf(list), waiting()]).toEqual(['1,2,3', []]);
  });

  it.each([[[Live()]], [[Cached({ tags: ['a'] }), Invalidates('a')]]])(
    'of 300 at once runs one time, and one reload follows the last (%#)',
    async (use) => {
      const { api, answer, held, mock } = liveOrders(use);
      const list = read(api.list);
      await answer([]);
      let runs = 0;
      const add = restMutation(api.create, {
        optimistic: (patch, order) => patch(list, (all) => (runs++, [...all, order])),
      });
      const all = orders(...Array(300).keys());
      for (const order of all) add.run(order);
      for (const request of held('POST')) {
        request.respond(201, {});
        await settle();
        expect(list.value()!.length).toBe(300);
      }
      await answer(all);
      expect([list.value(), runs, held().length, mock.history.get.length]).toEqual([all, 300, 0, 2]);
    },
  );

  it('of a call needs Live', async () => {
    const { api } = liveOrders([Cached()]);
    const remove = restMutation(api.remove, { optimistic: (patch) => patch(api.list(), () => []) });
    expect(await failure(remove.run(1))).toEqual(grappaError('argument', 'under Live'));
  });
});

describe('another user', () => {
  it('sees nothing of the one who has signed out, who leaves no entry', async () => {
    const { api, answer, cache, waiting } = liveOrders([Live(), Authenticate()], provideAuth());
    const session = TestBed.inject(AuthSession);
    session.set({ accessToken: 'ann' });
    const list = read(api.list, { keepPrevious: true });
    await answer(orders(1));
    list.reload();
    await settle();
    session.clear();
    expect([idsOf(list), cache.store.entries.size]).toEqual([undefined, 0]);
    await settle();
    expect([list.status(), waiting()]).toEqual(['idle', []]);
    session.set({ accessToken: 'bob' });
    await answer(orders(2));
    expect(idsOf(list)).toBe('2');
  });

  it('is told apart by a scope that is a signal', async () => {
    const user = signal('ann');
    const { api, answer } = liveOrders([Live()], provideRestCache({ scope: user }));
    const list = read(api.list);
    await answer(orders(1));
    user.set('bob');
    expect(idsOf(list)).toBeUndefined();
    await answer(orders(2));
    expect(idsOf(list)).toBe('2');
  });

  it('is told apart at the next load by a scope that is none, in all readers', async () => {
    let user = 'ann';
    const { api, answer, write, mock } = liveOrders([Live()], provideRestCache({ scope: () => user }));
    const all = [read(api.list), read(api.list), read(api.list)];
    await answer(orders(1));
    user = 'bob';
    await write();
    await answer(orders(2));
    expect([all.map(idsOf), mock.history.get.length]).toEqual([['2', '2', '2'], 2]);
  });
});

it.each([{ ttl: -1 }, { keep: NaN }, { outdates: 'all' }, 5000])('Live refuses %j', async (options: any) => {
  expect(await failure(liveOrders([Live(options)]).api.list())).toEqual(grappaError('declaration', "Live's"));
});
