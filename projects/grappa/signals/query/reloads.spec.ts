import { HttpClient } from '@angular/common/http';
import { Injector, linkedSignal, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { form } from '@angular/forms/signals';
import { failureOf, withOptions } from 'ngx-grappa';
import { Aspect } from 'ngx-grappa/aspects';
import { Cached, Invalidates, Latest, Live, poll, provideRestCache, Throttle } from 'ngx-grappa/policies';
import { restMutation, restPages } from 'ngx-grappa/signals';
import { value, watch } from '@test/calls';
import { settle } from '@test/feed';
import { idsOf, liveOrders, Order, orders, read } from '@test/orders';
import { pass, useFakeClock } from '@test/timed';
import { expectWarnings } from '@test/warnings';
import { catchError, concatWith, forkJoin, map, NEVER, Observable, of, switchMap, throwError, timer } from 'rxjs';

useFakeClock();

type Api = ReturnType<typeof liveOrders>['api'];
const named = () => provideRestCache({ scope: () => 'ann' });
const piped = (call: Observable<Order[]>) => call.pipe(map((all) => all));
const without = (id: number) => (all: Order[]) => all.filter((order) => order.id !== id);
const pagesOf = (call: (page: number) => Observable<Order[]>) =>
  restPages(call, { first: 1, next: (_, page) => page + 1, injector: TestBed.inject(Injector) });
async function letRun() {
  for (let round = 0; round < 40; round++) await settle().then(() => pass(500));
}

describe('a search by POST in a resource', () => {
  const warnings = expectWarnings();
  function searching(call: (api: Api) => Observable<unknown> | Promise<unknown>, count = 1) {
    const { api, mock } = liveOrders();
    mock.onAny().reply(200, []);
    const resources = Array.from({ length: count }, () => read(() => call(api)));
    return { api, mock, resources };
  }

  it.each<[string, (api: Api) => Observable<unknown>]>([
    ['switchMap', (api) => api.find(1).pipe(switchMap(() => api.create({ id: 1 })))],
    ['concatWith', (api) => api.find(1).pipe(concatWith(api.create({ id: 1 })))],
    ['HttpClient', (api) => api.find(1).pipe(switchMap(() => TestBed.inject(HttpClient).post('/api/search', {})))],
    [
      'catchError',
      (api) =>
        withOptions(api, { validateStatus: () => false })
          .find(1)
          .pipe(catchError(() => api.create({ id: 1 }))),
    ],
  ])('is no write behind %s', async (_, call) => {
    const { mock, resources } = searching(call);
    await letRun();
    expect([mock.history.length, resources[0].status(), warnings]).toEqual([2, 'resolved', []]);
  });

  let serial = 0;
  it.each<[string, number, (api: Api) => Observable<unknown> | Promise<unknown>]>([
    ['an await', 6, async (api) => [await api.fetch(1), await value(api.create({ id: 1 }))]],
    [
      'an await, with a new body each time',
      20,
      async (api) => [await api.fetch(1), await value(api.create({ id: serial++ }))],
    ],
    ['a timer', 20, (api) => forkJoin([api.find(1), timer(1).pipe(switchMap(() => api.create({ id: 1 })))])],
  ])('stops reloading it behind %s, with a warning', async (_, most, call) => {
    const { api, mock, resources } = searching(call);
    await letRun();
    const sent = mock.history.length;
    expect([sent <= most, resources[0].status()]).toEqual([true, 'resolved']);
    expect(warnings).toEqual([expect.stringMatching(/^Orders.create .*Live\(\{ methods/)]);
    await value(api.remove(1));
    await letRun();
    expect(mock.history.length).toBe(sent + 3);
  });

  it('stops for several resources that reload each other', async () => {
    const { mock } = searching(async (api) => [await api.fetch(1), await value(api.create({ id: 1 }))], 3);
    await letRun();
    expect(mock.history.length).toBeLessThan(20);
  });

  it('does not stop the reloads for a burst of equal writes', async () => {
    const { api, answer, write } = liveOrders();
    const list = read(() => value(api.list()));
    await settle();
    for (let round = 0; round < 8; round++) await write().then(() => answer(orders(round)));
    await answer(orders(9));
    expect([idsOf(list), warnings]).toEqual(['9', []]);
  });
});

describe('a GET that hangs', () => {
  const WANTS: [string, (all: ReturnType<typeof liveOrders>, list: ReturnType<typeof read>) => unknown][] = [
    ['a write', ({ write }) => write()],
    ['reload()', (_, list) => list.reload()],
    ['a new reader', ({ api }) => read(api.list)],
  ];

  describe.each([
    ['before', 1000],
    ['after', 6000],
  ])('with a wish %s ttl has passed', (_, ms) => {
    it.each(WANTS)('gets a second load beside it for %s', async (_, want) => {
      const all = liveOrders([Live()], named());
      const list = read(all.api.list);
      await settle().then(() => pass(ms));
      await want(all, list);
      await settle();
      expect(all.waiting().length).toBe(ms < 5000 ? 1 : 2);
      await pass(4000).then(settle);
      all.held()[1].respond(200, orders(2));
      await settle();
      expect([list.status(), idsOf(list), all.waiting()]).toEqual(['resolved', '2', []]);
    });
  });

  it('still shows if it is only slow, and the second load after it', async () => {
    const { api, answer, write } = liveOrders([Live()], named());
    const list = read(() => piped(api.list()));
    await settle().then(() => pass(5000));
    await write();
    await answer(orders(1));
    expect([list.status(), idsOf(list)]).toEqual(['reloading', '1']);
    await answer(orders(2));
    expect([list.status(), idsOf(list)]).toEqual(['resolved', '2']);
  });

  it('is left alone while nobody else asks, and is not joined by a later subscriber', async () => {
    const { api, waiting } = liveOrders();
    read(api.list);
    await settle().then(() => pass(60_000));
    expect(waiting()).toEqual(['orders']);
    watch(api.list());
    expect(waiting()).toEqual(['orders', 'orders']);
  });
});

describe('when one reader reloads', () => {
  it.each([0, 5000])('a piped resource, a Promise and a paged list follow with no request (ttl %i)', async (ttl) => {
    const { api, answer, mock } = liveOrders([Live({ ttl })]);
    const list = read(() => api.list(1));
    const others = [read(() => piped(api.list(1))), read(() => value(api.list(1))), { value: pagesOf(api.list).items }];
    await answer(orders(1));
    for (const [id, one] of [list, others[0] as typeof list].entries()) {
      one.reload();
      await answer(orders(id + 2));
      expect([list, ...others].map(idsOf)).toEqual(Array(4).fill(`${id + 2}`));
    }
    expect(mock.history.length).toBe(3);
  });

  it('resources that poll the same call do not set each other off', async () => {
    const { api, mock } = liveOrders();
    mock.onAny().reply(() => [200, orders(mock.history.length)]);
    const polled = () => api.list().pipe(poll({ interval: 1000, until: () => false }));
    const [list] = [read(api.list), read(polled), read(polled)];
    await letRun();
    expect([mock.history.length <= 45, idsOf(list)]).toEqual([true, `${mock.history.length}`]);
  });
});

it.each([Latest(), Throttle(1000)])('piped resources all reload after a write under pacing (%#)', async (pacing) => {
  const { api, answer, write } = liveOrders([Live(), pacing]);
  const readers = [];
  for (const id of [1, 2]) {
    readers.push(read(() => piped(api.list(id))));
    await answer(orders(id)).then(() => pass(1000));
  }
  await write();
  for (const id of [3, 4]) await answer(orders(id));
  expect(readers.map(idsOf)).toEqual(['3', '4']);
});

it('a new reader asks again after a failed reload, and does not inherit the error', async () => {
  const { api, answer, waiting } = liveOrders();
  const first = read(api.list);
  await answer(orders(1));
  first.reload();
  await answer(null, 500);
  const later = read(api.list);
  await settle();
  expect([idsOf(later), later.reloadError(), waiting()]).toEqual(['1', undefined, ['orders']]);
  await answer(orders(2));
  expect([idsOf(first), first.reloadError()]).toEqual(['2', undefined]);
});

describe('a patch of an endpoint', () => {
  const removing = (api: Api) => restMutation(api.remove, { optimistic: (patch, id) => patch(api.list, without(id)) });

  it('shows in a list that a resolver has loaded, when its reader comes', async () => {
    const { api, answer, cache } = liveOrders([Live()], named());
    void cache.prefetch(api.list());
    await answer(orders(1, 2));
    removing(api).run(1);
    const list = read(api.list);
    expect(idsOf(list)).toBe('2');
    await answer(null, 403, 'DELETE');
    expect(idsOf(list)).toBe('1,2');
  });

  it.each([204, 403])(
    'keeps a row away from a search and a paged list that start during a write that gives %i',
    async (status) => {
      const { api, answer, waiting } = liveOrders();
      const page = signal(1);
      const list = read(() => api.list(page()), { keepPrevious: true });
      await answer(orders(1, 2));
      removing(api).run(1);
      page.set(2);
      const both = [list, { value: pagesOf((number) => api.list(number + 1)).items }];
      await answer(orders(1, 3));
      expect(both.map(idsOf)).toEqual(['3', '3']);
      await answer(null, status, 'DELETE');
      if (status === 204) await answer(orders(3, 4));
      expect([both.map(idsOf), waiting()]).toEqual([Array(2).fill(status === 204 ? '3,4' : '1,3'), []]);
    },
  );

  it('stays on an old answer after its write has succeeded, and on no newer one', async () => {
    const { api, answer, cache } = liveOrders([Live()], named());
    void cache.prefetch(api.list());
    await answer(orders(1, 2));
    removing(api).run(1);
    await answer(null, 204, 'DELETE');
    const list = read(api.list);
    expect(idsOf(list)).toBe('2');
    await answer(orders(1, 2));
    expect(idsOf(list)).toBe('1,2');
  });

  it('sends no GET while writes keep overlapping, and one after the last', async () => {
    const { api, answer, mock } = liveOrders();
    const list = read(api.list);
    await answer(orders(1, 2, 3, 4));
    const remove = removing(api);
    remove.run(1);
    for (const id of [2, 3]) {
      remove.run(id);
      await answer(null, 204, 'DELETE');
    }
    expect([idsOf(list), mock.history.get.length]).toEqual(['4', 1]);
    await answer(null, 204, 'DELETE');
    await answer(orders(4, 5));
    expect([idsOf(list), mock.history.get.length]).toEqual(['4,5', 2]);
  });
});

it('RestCache.set reaches a reader of the response, and acts on its body', async () => {
  const { api, answer, cache } = liveOrders();
  const response = read(withOptions(api, { observe: 'response' }).list);
  await answer(orders(1), 203);
  cache.set(api.list(), (all) => [...all, { id: 2 }]);
  expect([response.value()!.status, response.value()!.body]).toEqual([203, orders(1, 2)]);
});

it('prefetch with acceptStale resolves at once with an old value, and renews it behind', async () => {
  const { api, answer, cache, waiting } = liveOrders();
  const first = cache.prefetch(api.list(), { acceptStale: true });
  await answer(orders(1));
  expect([await first, await cache.prefetch(api.list(), { acceptStale: true }), waiting()]).toEqual([
    orders(1),
    orders(1),
    [],
  ]);
  await pass(60_000);
  expect(await cache.prefetch(api.list(), { acceptStale: true })).toEqual(orders(1));
  const list = read(api.list);
  await answer(orders(2));
  expect([idsOf(list), waiting()]).toEqual(['2', []]);
});

it('only the calls that somebody has asked for are not in the background', async () => {
  const seen: string[] = [];
  const toasts = Aspect({ onException: ({ methodName, record }) => record!.isBackground || seen.push(methodName) });
  const { api, answer, write } = liveOrders([Live(), toasts]);
  const readers = [1, 2, 3].map((id) => read(() => api.find(id), { refresh: { every: 1000 } }));
  for (const id of [1, 2, 3]) await answer({ id });
  await write(503);
  for (let count = 0; count < 6; count++) await answer(null, 503).then(() => count === 2 && pass(1000));
  expect(seen).toEqual(['remove']);
  readers[0].reload();
  await answer(null, 503);
  expect(seen).toEqual(['remove', 'find']);
});

it('a numeric tag reaches another tab', async () => {
  const channel = { postMessage: jest.fn(), close: jest.fn(), onmessage: (_: object) => {} };
  Object.assign(globalThis, { BroadcastChannel: jest.fn(() => channel) });
  const use = [Cached({ tags: (id) => id }), Invalidates((id) => id)];
  const { api, answer, write, waiting } = liveOrders(use, provideRestCache({ acrossTabs: true }));
  delete (globalThis as any).BroadcastChannel;
  await write(204, api.remove(7));
  read(() => api.find(7));
  await answer({ id: 7 });
  channel.onmessage({ data: channel.postMessage.mock.calls[0][0] });
  await settle();
  expect(waiting()).toEqual(['orders/7']);
});

describe('a live value', () => {
  it.each(['a copy of its signal', 'its own signal'])(
    'is edited by a signal form over %s, which no other reader sees',
    async (model) => {
      const { api, answer } = liveOrders();
      const [edited, other] = [read(api.list, { defaultValue: [] }), read(api.list)];
      await answer([{ id: 1, title: 'a' }]);
      const draft = model === 'its own signal' ? edited.value : linkedSignal(() => edited.value());
      const fields: any = TestBed.runInInjectionContext(() => form(draft));
      fields[0].title().value.set('b');
      expect([draft()![0].title, other.value()![0].title]).toEqual(['b', 'a']);
    },
  );

  it('takes the new order of its names', async () => {
    const { api, answer } = liveOrders();
    const scores = read(() => api.any('scores') as Observable<any>);
    await answer({ ann: { n: 1 }, bob: { n: 1 }, rows: [{ a: 1, b: 2 }] });
    const { ann } = scores.value();
    scores.reload();
    await answer({ bob: { n: 1 }, ann: { n: 1 }, rows: [0, { b: 2, a: 1 }] });
    expect(JSON.stringify(scores.value())).toBe('{"bob":{"n":1},"ann":{"n":1},"rows":[0,{"b":2,"a":1}]}');
    expect(scores.value().ann).toBe(ann);
    scores.reload();
    await answer({ rows: [0, { b: 2, a: 1 }], ann: { n: 1 }, bob: { n: 1 } });
    expect(Object.keys(scores.value())).toEqual(['rows', 'ann', 'bob']);
  });
});

describe('as in a resource of Angular', () => {
  it('update() under keepPrevious changes what is on show, until the answer for the new inputs', async () => {
    for (const use of [[Live()], []]) {
      const { api, answer } = liveOrders(use);
      const page = signal(1);
      const list = read(() => api.list(page()), { keepPrevious: true });
      await answer(orders(1, 2));
      page.set(2);
      list.update((all) => without(1)(all!));
      await settle();
      expect([list.status(), idsOf(list)]).toEqual(['loading', '2']);
      await answer(orders(3));
      expect([list.status(), idsOf(list)]).toEqual(['resolved', '3']);
    }
  });

  it.each(['no', null, { status: 418 }])('the failure %j becomes the cause of an error', async (cause) => {
    const one = read(() => throwError(() => cause));
    await settle();
    expect([one.error() instanceof Error, one.error()!.cause]).toEqual([true, cause]);
    expect(failureOf(one.error())?.status).toBe((cause as any)?.status);
  });

  it('set() does nothing after destroy()', async () => {
    const one = read(() => of(1));
    await settle();
    one.destroy();
    one.set(2);
    one.update(() => 3);
    expect([one.status(), one.value(), one.reload()]).toEqual(['idle', undefined, false]);
  });

  it('a thrown ResourceParamsStatus is the status', async () => {
    // Angular 22 has this class. The consumer app tries the real one.
    class ResourceParamsStatus extends Error {
      static readonly IDLE = new ResourceParamsStatus();
      static readonly LOADING = new ResourceParamsStatus();
    }
    const thrown = signal<unknown>(ResourceParamsStatus.IDLE);
    const one = read(() => {
      if (thrown()) throw thrown();
      return of(1).pipe(concatWith(NEVER));
    });
    const statuses = [];
    for (const next of [ResourceParamsStatus.LOADING, undefined, new Error(), undefined]) {
      statuses.push(await settle().then(one.status));
      thrown.set(next);
    }
    expect(statuses).toEqual(['idle', 'loading', 'resolved', 'error']);
  });
});
