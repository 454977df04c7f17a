import { provideGrappaDevtools } from 'ngx-grappa/devtools';
import { Live } from 'ngx-grappa/policies';
import { grappaError } from '@test/calls';
import { settle } from '@test/feed';
import { liveOrders, orders, read } from '@test/orders';
import { useQuietPage } from '@test/with-devtools';

useQuietPage();

it('lists the queries with the write that outdated them, and invalidates one', async () => {
  const { api, answer, write, waiting } = liveOrders([Live()], provideGrappaDevtools());
  read(api.list);
  read(api.list);
  await answer(orders(1));
  await write();
  const row = {
    endpoint: 'Orders.list',
    url: '/api/orders',
    age: expect.any(Number),
    readers: 2,
    bytes: expect.any(Number),
  };
  const outdatedBy = 'Orders.remove (DELETE /api/orders/1)';
  expect(await grappaMock.queries()).toEqual([{ ...row, isOutdated: true, outdatedBy }]);
  await answer(orders(2));
  expect([grappaMock.queries('users'), grappaMock.queries('orders')]).toEqual([
    [],
    [{ ...row, isOutdated: false, outdatedBy }],
  ]);
  grappaMock.invalidate(0);
  await settle();
  expect(waiting()).toEqual(['orders']);
  expect(() => grappaMock.invalidate(1)).toThrow(grappaError('argument', 'no query 1'));
});
