import { signal } from '@angular/core';
import { withOptions } from 'ngx-grappa';
import { Cached, Debounce, Latest, Live, Throttle } from 'ngx-grappa/policies';
import { failure, grappaError, watch } from '@test/calls';
import { settle } from '@test/feed';
import { liveOrders, read } from '@test/orders';
import { pass, useFakeClock } from '@test/timed';

useFakeClock();

const PACING = [
  ['Debounce', Debounce(100)],
  ['Throttle', Throttle(1000)],
  ['Latest', Latest()],
] as const;

async function wait(ms: number) {
  await settle();
  await pass(ms);
  await settle();
}

describe.each(PACING)('live queries under %s', (_, pacing) => {
  it('give all readers of a query its value, from one answer', async () => {
    const { api, answer, waiting } = liveOrders([Live(), pacing]);
    const readers = [1, 2, 3].map(() => read(() => api.find(1)));
    await wait(100);
    expect([waiting(), readers.map((one) => one.status())]).toEqual([['orders/1'], Array(3).fill('loading')]);
    await answer({ id: 1 });
    readers.push(read(() => api.find(1)));
    await wait(100);
    expect([waiting(), readers.map((one) => one.value())]).toEqual([[], Array(4).fill({ id: 1 })]);
  });

  it('reload each query after a write', async () => {
    const { api, answer, write, waiting } = liveOrders([Live(), pacing]);
    for (const id of [1, 2]) {
      await wait(1000);
      read(() => api.find(id));
      await wait(100);
      await answer({ id });
    }
    await write();
    expect(waiting()).toEqual(['orders/1', 'orders/2']);
  });

  it('leave a call alone when the cache is read', async () => {
    const { api, answer, cache } = liveOrders([Cached(), pacing]);
    api.find(1).subscribe();
    await wait(1000);
    await answer({ id: 1 });
    const call = watch(api.find(2));
    expect(cache.peek(api.find(1))).toEqual({ id: 1 });
    await wait(100);
    await answer({ id: 2 });
    expect(call.values).toEqual([{ id: 2 }]);
  });
});

describe('readers under Debounce', () => {
  it('send only the last input, also through views of their own', async () => {
    const { api, answer, mock } = liveOrders();
    const id = signal(1);
    const views = [1, 2, 3].map(() => withOptions(api, { use: [Debounce(100)] }));
    const readers = views.map((view) => read(() => view.find(id())));
    for (const next of [2, 3]) {
      await wait(50);
      id.set(next);
    }
    await wait(100);
    await answer({ id: 3 });
    expect(mock.history.map(({ url }) => url)).toEqual(['/api/orders/3']);
    expect(readers.map((one) => one.value())).toEqual(Array(3).fill({ id: 3 }));
  });

  it.each(['leaves', 'reads another query'])('load though a later reader %s', async (fate) => {
    const { api, waiting, cache, mock } = liveOrders([Live({ keep: 0 }), Debounce(100)]);
    const [first, second] = [read(() => api.find(1)), read(() => api.find(fate === 'leaves' ? 1 : 2))];
    await wait(50);
    if (fate === 'leaves') second.destroy();
    await wait(50);
    expect([first.status(), waiting()[0]]).toEqual(['loading', 'orders/1']);
    for (const reader of [first, second]) reader.destroy();
    await wait(1);
    expect([mock.pending.length, cache.store.entries.size]).toEqual([0, 0]);
  });
});

it('a reader or a prefetch that is dropped, with nobody to load for it, fails as aborted', async () => {
  const { api, cache, waiting } = liveOrders([Live(), Throttle(1000)]);
  api.find(1).subscribe();
  const dropped = read(() => api.find(2));
  await settle();
  expect([dropped.error(), waiting()]).toEqual([grappaError('aborted'), ['orders/1']]);
  expect(await failure(cache.prefetch(api.find(3)))).toEqual(grappaError('aborted', 'Orders.find'));
});
