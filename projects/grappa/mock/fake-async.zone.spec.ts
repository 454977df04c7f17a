import { fakeAsync, flushMicrotasks, tick } from '@angular/core/testing';
import { watch } from '@test/calls';
import { mocked } from '@test/mocked';

describe('under fakeAsync', () => {
  it('a reply arrives with the microtasks, or after its delay', fakeAsync(() => {
    const { mock, http } = mocked();
    mock.onGet('/now').reply(200, 1).onGet('/later').withDelayInMs(3000).reply(200, 2);
    const [now, later] = [watch(http.get('/now')), watch(http.get('/later'))];
    flushMicrotasks();
    tick(2999);
    expect([now.values, later.values]).toEqual([[1], []]);
    tick(1);
    expect(later.values).toEqual([2]);
  }));
});
