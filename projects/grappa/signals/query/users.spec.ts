import { HttpClient, HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { computed, effect, inject, Injectable, Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { OnError, withOptions, Without } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { Cached, Live, provideRestCache, RestCache } from 'ngx-grappa/policies';
import { restPages } from 'ngx-grappa/signals';
import { value, watch } from '@test/calls';
import { settle } from '@test/feed';
import { idsOf, liveOrders, Order, orders, read } from '@test/orders';
import { pass, useFakeClock } from '@test/timed';
import { expectWarnings } from '@test/warnings';
import { map, Observable, switchMap, tap, timer } from 'rxjs';

useFakeClock();

const shown = (resource: ReturnType<typeof read<Order[]>>) =>
  resource.hasValue() ? idsOf(resource) : `${resource.status()} ${(resource.error() as any)?.status ?? ''}`.trim();
const answerAll = async ({ held }: Pick<ReturnType<typeof liveOrders>, 'held'>, body: unknown, status = 200) => {
  await settle();
  for (const request of held()) request.respond(status, body);
  await settle();
};

type Api = ReturnType<typeof liveOrders>['api'];
const FORMS: [string, (api: Api) => Observable<Order[]> | Promise<Order[]>][] = [
  ['the call', (api) => api.list()],
  ['a piped call', (api) => api.list().pipe(map((all) => all))],
  ['a Promise', (api) => value(api.list())],
  ['a call after an await', async (api) => value(api.list(await undefined))],
  ['a call after a wait', (api) => timer(0).pipe(switchMap(() => api.list()))],
];

describe.each(FORMS)('a resource over %s', (_, call) => {
  describe.each([[[Live()]], [[Cached()]], [[]]])('(%#)', (use) => {
    const user = signal('ann');
    const CHANGES: [string, () => unknown][] = [
      ['a sign-in', () => TestBed.inject(AuthSession).set({ accessToken: 'bob' })],
      ['a new scope', () => user.set('bob')],
      ['clear()', () => TestBed.inject(RestCache).clear()],
    ];

    it.each(CHANGES)("loses the last user's data at %s, and loads again", async (_, change) => {
      user.set('ann');
      const all = liveOrders([...use, Authenticate()], provideAuth(), provideRestCache({ scope: user }));
      TestBed.inject(AuthSession).set({ accessToken: 'ann' });
      const page = signal(1);
      const [list, edited] = [read(() => (page(), call(all.api)), { keepPrevious: true }), read(() => call(all.api))];
      const answer = (...ids: number[]) => settle().then(() => pass().then(() => answerAll(all, orders(...ids))));
      await answer(1);
      edited.set(orders(9));
      // The value of the previous inputs is on show, and a request of the last user's is under way.
      page.set(2);
      list.reload();
      await settle();
      await pass();
      const late = all.held();
      expect([shown(list), shown(edited)]).toEqual(['1', '9']);

      change();
      expect([shown(list), shown(edited)]).toEqual(['loading', 'loading']);
      for (const request of late) if (all.held().includes(request)) request.respond(200, orders(1));
      await settle();
      expect([shown(list), shown(edited)]).toEqual(['loading', 'loading']);
      await answer(2);
      expect([shown(list), shown(edited)]).toEqual(['2', '2']);
    });
  });

  it.each([403, 404, 410, 401])('shows a %i in place of its value', async (status) => {
    const all = liveOrders();
    const list = read(() => call(all.api), { refresh: { every: 9000 } });
    await settle().then(() => pass(1));
    await answerAll(all, orders(1));
    await pass(9000);
    await settle().then(() => pass(1));
    await answerAll(all, null, status);
    expect([shown(list), all.cache.peek(all.api.list())]).toEqual([`error ${status}`, undefined]);
  });
});

it('each reader shows a refusal that another caller has met, or what its endpoint makes of that, with no request', async () => {
  const all = liveOrders();
  const { api, mock } = all;
  const lenient = withOptions(api, { use: [OnError(404, () => [])] });
  const readers = [read(api.list), read(() => api.list().pipe(map((list) => list))), read(lenient.list)];
  await answerAll(all, orders(1));
  await pass(5000);
  watch(api.list());
  await answerAll(all, null, 404);
  expect([readers.map(shown), mock.history.length]).toEqual([['error 404', 'error 404', ''], 2]);
});

it('a 401 that a refresh mends takes no value away', async () => {
  const all = liveOrders([Live(), Authenticate()], provideAuth({ refresh: () => ({ accessToken: 'new' }) }));
  TestBed.inject(AuthSession).set({ accessToken: 'old' });
  const readers = [read(all.api.list), read(() => all.api.list().pipe(map((list) => list)))];
  await answerAll(all, orders(1));
  readers[0].reload();
  await answerAll(all, null, 401);
  expect(readers.map(shown)).toEqual(['1', '1']);
  await answerAll(all, orders(2));
  expect([readers.map(shown), all.waiting()]).toEqual([['2', '2'], []]);
});

it('a paged list goes when it is refused, and ends where a reload finds no page', async () => {
  const all = liveOrders();
  const feed = restPages(all.api.list, { first: 1, next: (_, page) => page! + 1, injector: TestBed.inject(Injector) });
  const ids = () => idsOf({ value: feed.items });
  await all.answer(orders(1));
  feed.loadMore();
  await all.answer(orders(2));
  await all.write();
  await all.answer(orders(3));
  await all.answer(null, 404);
  expect([ids(), feed.hasMore(), feed.error()]).toEqual(['3', false, undefined]);
  feed.reload();
  await all.answer(null, 403);
  expect([ids(), feed.error()]).toEqual(['', expect.objectContaining({ status: 403 })]);
});

describe('with a cookie and no scope', () => {
  const signIn = (all: ReturnType<typeof liveOrders>) => all.write(204, TestBed.inject(HttpClient).post('/login', {}));

  it("a new reader never sees the last user's value, and the present ones reload", async () => {
    const all = liveOrders();
    const [header, page] = [read(all.api.list), read(() => all.api.any('page') as Observable<Order[]>)];
    await answerAll(all, orders(1));
    page.destroy();
    await signIn(all);
    const later = [read(all.api.list), read(() => all.api.any('page') as Observable<Order[]>)];
    expect(later.map(shown)).toEqual(['loading', 'loading']);
    await settle();
    expect([shown(header), later.map(shown), all.waiting()]).toEqual(['1', ['loading', 'loading'], ['orders', 'page']]);
    await answerAll(all, null, 404);
    expect([header, ...later].map(shown)).toEqual(Array(3).fill('error 404'));
  });

  it('nor the answer to a request from before the sign-in', async () => {
    const all = liveOrders();
    const first = read(all.api.list);
    await settle();
    await signIn(all);
    const later = read(all.api.list);
    await all.answer(orders(1));
    expect([shown(first), shown(later)]).toEqual(['1', 'loading']);
    await all.answer(orders(2));
    expect([shown(first), shown(later)]).toEqual(['2', '2']);
  });

  it('writes from outside Live reload its readers at most once in ttl, and none is forgotten', async () => {
    const all = liveOrders();
    const list = read(all.api.list);
    await all.answer(orders(1));
    await signIn(all);
    await all.answer(null, 401);
    for (let count = 0; count < 4; count++) await pass(1000).then(() => signIn(all));
    expect(all.waiting()).toEqual([]);
    await pass(1000);
    await all.answer(orders(2));
    await pass(60_000);
    expect([shown(list), all.mock.history.get.length]).toEqual(['2', 3]);
  });

  it.each([[Without(Live)], [Live({ outdates: 'path' })]])(
    'a write that says what it reloads still ends the entries (%#)',
    async (feature) => {
      const all = liveOrders();
      const other = () => all.api.any('other') as Observable<Order[]>;
      const first = read(other);
      await all.answer(orders(1));
      await all.write(204, withOptions(all.api, { use: [feature] }).remove(1));
      expect([all.waiting(), shown(first), shown(read(other))]).toEqual([[], '1', 'loading']);
    },
  );

  it('RestCache.set changes what is on show under Vary: Cookie, and no later caller gets that', async () => {
    const { api, mock, cache } = liveOrders();
    mock.onAny().reply(200, orders(1), { Vary: 'Cookie' });
    const readers = [read(api.list), read(api.list)];
    await settle();
    cache.set(api.list(), (all) => [...all, { id: 2 }]);
    expect([readers.map(shown), cache.peek(api.list()), mock.history.length]).toEqual([['1,2', '1,2'], undefined, 1]);
  });
});

describe("behind the app's own interceptor", () => {
  expectWarnings();

  it.each([0, 10])('a new reader waits for a request of its own, whatever is under way (%i ms)', async (ms) => {
    let user = 'ann';
    const addToken: HttpInterceptorFn = (request, next) => {
      const send = (token: string) => next(request.clone({ setHeaders: { Authorization: token } }));
      const token = user;
      return ms ? timer(ms).pipe(switchMap(() => send(token))) : send(token);
    };
    const all = liveOrders([Live()], provideHttpClient(withInterceptors([addToken])));
    const first = read(all.api.list);
    await settle();
    user = 'bob';
    const later = read(all.api.list);
    for (const id of [1, 2]) {
      await settle().then(() => pass(ms));
      expect([shown(later), all.held()[0].headers['Authorization']]).toEqual(['loading', id === 1 ? 'ann' : 'bob']);
      await all.answer(orders(id));
    }
    expect([shown(first), shown(later), shown(read(all.api.list))]).toEqual(['2', '2', 'loading']);
  });
});

it('a new reader does not see the value of another header, which the present ones keep until the answer', async () => {
  let language = 'en';
  const { api, answer } = liveOrders();
  const view = withOptions(api, { headers: () => ({ 'Accept-Language': language }) });
  const first = read(view.list);
  await answer(orders(1));
  language = 'de';
  const later = read(view.list);
  await settle();
  expect([shown(first), shown(later)]).toEqual(['1', 'loading']);
  await answer(orders(2));
  expect([shown(first), shown(later)]).toEqual(['2', '2']);
});

describe.each([[[Live()]], [[]]])('a scope that is made from a resource (%#)', (use) => {
  it.each(['a computed', 'an effect'])('through %s settles, and keeps the users apart', async (how) => {
    @Injectable({ providedIn: 'root' })
    class Account {
      readonly me = read(() => all.api.find(0));
      private readonly derived = computed(() => (this.me.hasValue() ? this.me.value().title : undefined));
      private readonly copied = signal<string | undefined>(undefined);
      readonly id = how === 'a computed' ? this.derived : this.copied;
      constructor() {
        effect(() => this.copied.set(this.derived()));
      }
    }
    const all = liveOrders(use, provideRestCache({ scope: () => inject(Account).id() }));
    let user = 'ann';
    all.mock.onAny().reply(({ url }) => [200, url.endsWith('0') ? { title: user } : [{ id: user }]]);
    const [account, list] = [TestBed.inject(Account), read(all.api.list)];
    const look = async () => {
      for (let round = 0; round < 4; round++) await settle().then(() => [account.id(), list.status()]);
      return [account.id(), shown(list)];
    };
    expect([account.id(), await look()]).toEqual([undefined, ['ann', 'ann']]);
    user = 'bob';
    account.me.reload();
    expect(await look()).toEqual(['bob', 'bob']);
    const sent = all.mock.history.length;
    await look();
    expect([all.mock.history.length, sent < 12]).toEqual([sent, true]);
  });
});

it.each(['at once', 'later'])('an app that calls clear() %s on each 401 stops loading, and shows it', async (when) => {
  const signOut: HttpInterceptorFn = (request, next) => {
    const cache = inject(RestCache);
    return next(request).pipe(
      tap({ error: () => (when === 'later' ? setTimeout(() => cache.clear()) : cache.clear()) }),
    );
  };
  const all = liveOrders([Live()], provideHttpClient(withInterceptors([signOut])));
  const list = read(all.api.list);
  for (let round = 0; round < 10; round++) await answerAll(all, null, 401).then(() => pass(1));
  expect([shown(list), all.mock.history.length]).toEqual(['error 401', 3]);
  await pass(1000);
  all.cache.clear();
  await all.answer(orders(1));
  expect(shown(list)).toBe('1');
});
