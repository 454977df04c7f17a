import { HttpResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { endpoint, GET, restEndpoint, RestClient, withOptions } from 'ngx-grappa';
import { Live } from 'ngx-grappa/policies';
import { restMutation, restPages } from 'ngx-grappa/signals';
import { failure, grappaError } from '@test/calls';
import { settle } from '@test/feed';
import { idsOf, liveOrders, Order, orders, read } from '@test/orders';
import { useFakeClock } from '@test/timed';
import { map, NEVER, Observable } from 'rxjs';

useFakeClock();

const inApp = <T>(fn: () => T) => TestBed.runInInjectionContext(fn);
const without = (id: number) => (all: Order[]) => all.filter((order) => order.id !== id);
const patchNow = (target: any, fn: (value: any) => unknown) =>
  inApp(() => restMutation(() => NEVER, { optimistic: (patch) => patch<any>(target, fn) })).run();

describe('an endpoint names its queries', () => {
  @RestClient('/api')
  @Live()
  class Own {
    @GET('/orders') field!: () => Observable<Order[]>;
    plain = restEndpoint<() => Observable<Order[]>>('GET', '/orders');
    @GET('/orders') method(): Observable<Order[]> {
      return endpoint();
    }
  }

  describe.each(['field', 'plain', 'method'] as const)('as a %s', (member) => {
    it.each([
      ['another instance, which has never called it', (other: Own) => other],
      ['a view', (other: Own) => withOptions(other, { withCredentials: false })],
    ])('of %s', async (_, through) => {
      const { answer, cache, waiting } = liveOrders();
      const [reading, other] = inApp(() => [new Own(), new Own()]);
      const list = read(() => reading[member]());
      await answer(orders(1, 2));
      cache.invalidate(through(other)[member]);
      await settle();
      expect(waiting()).toEqual(['orders']);
      await answer(orders(1, 2, 3));
      patchNow(through(other)[member], without(2));
      expect(idsOf(list)).toBe('1,3');
    });
  });

  it('whether they observe the body or the response', async () => {
    const { api, answer } = liveOrders();
    const view = withOptions(api, { observe: 'response' });
    const [bodies, responses] = [read(api.list), read(view.list)];
    await answer(orders(1, 2));
    patchNow(api.list, without(1));
    expect([idsOf(bodies), responses.value()!.body, responses.value()!.status]).toEqual(['2', orders(2), 200]);
    patchNow(view.list, (response: HttpResponse<Order[]>) => response.clone({ body: [] }));
    expect([idsOf(bodies), responses.value()!.body]).toEqual(['', []]);
  });

  it('in each subclass that inherits a method, so a patch has to name a call', async () => {
    const { answer, cache, waiting } = liveOrders();
    @Live()
    class Base {
      @GET('') list(): Observable<Order[]> {
        return endpoint();
      }
    }
    @RestClient('/api/a')
    class A extends Base {}
    @RestClient('/api/b')
    class B extends Base {}
    const [a, b] = inApp(() => [new A(), new B()]);
    const lists = [read(() => a.list()), read(() => b.list())];
    await answer(orders(1));
    await answer(orders(1));
    expect(await failure(patchNow(a.list, without(1)))).toEqual(grappaError('argument', 'Pass a call'));
    cache.invalidate(a.list);
    await settle();
    expect(waiting()).toEqual(['a', 'b']);
    patchNow(a.list(), without(1));
    expect(lists.map(idsOf)).toEqual(['', '1']);
  });

  it('unless it is a write', async () => {
    const { api, cache } = liveOrders();
    expect(() => cache.invalidate(api.create)).toThrow('Orders.create is no read under Cached or Live');
    expect(await failure(patchNow(api.create, String))).toEqual(grappaError('argument', 'Orders.create to be a read'));
  });
});

describe('a paged list', () => {
  async function twoPages(call?: (list: Observable<Order[]>) => Observable<Order[]>) {
    const live = liveOrders();
    const pageOf = (page: number) => (call ? call(live.api.list(page)) : live.api.list(page));
    const feed = inApp(() => restPages(pageOf, { first: 1, next: (_, page) => page + 1 }));
    await live.answer(orders(1, 2));
    feed.loadMore();
    await live.answer(orders(3, 4));
    return { ...live, feed, ids: () => idsOf({ value: feed.items }) };
  }

  it('shows a patch of its endpoint until the write is refused', async () => {
    const { api, answer, ids } = await twoPages();
    restMutation(api.remove, { optimistic: (patch, id) => patch(api.list, without(id)) }).run(3);
    expect(ids()).toBe('1,2,4');
    await answer(null, 403, 'DELETE');
    expect(ids()).toBe('1,2,3,4');
  });

  it('shows a patch of one call in that page, below the patches of its items, until it has reloaded', async () => {
    const { api, answer, feed, ids } = await twoPages();
    restMutation(api.remove, { optimistic: (patch, id) => patch(feed, without(id)) }).run(4);
    restMutation(api.create, { optimistic: (patch, order) => patch(api.list(1), (all) => [order, ...all]) }).run({
      id: 0,
    });
    expect(ids()).toBe('0,1,2,3');
    await answer(null, 403, 'DELETE');
    await answer({ id: 0 }, 201, 'POST');
    await answer(orders(0, 1));
    expect(ids()).toBe('0,1,2,3,4');
    await answer(orders(2, 3));
    expect(ids()).toBe('0,1,2,3');
  });

  it('is left alone by a patch of another endpoint, or of a call that it pipes', async () => {
    const { api, ids } = await twoPages((list) => list.pipe(map((all) => all.slice(1))));
    patchNow(api.list, () => []);
    patchNow(api.find, () => []);
    expect(ids()).toBe('2,4');
  });

  it('keeps the rows that a reload has not changed', async () => {
    const { answer, write, feed } = await twoPages();
    const before = feed.items();
    await write();
    await answer([{ id: 1, title: 'new' }, { id: 2 }]);
    await answer(orders(4));
    expect(feed.items().map((order) => before.indexOf(order))).toEqual([-1, 1, 3]);
  });
});

it('the body of an observed response keeps the rows that are equal', async () => {
  const { api, answer, write } = liveOrders();
  const list = read(withOptions(api, { observe: 'response' }).list);
  await answer(orders(1, 2));
  const response = list.value()!;
  const before = response.body!;
  await write();
  await answer(orders(1, 2));
  expect(list.value()).toBe(response);
  await write();
  await answer(orders(2, 3));
  expect(list.value()!.body!.map((order) => before.indexOf(order))).toEqual([1, -1]);
});
