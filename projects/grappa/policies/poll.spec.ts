import { grappaError, watch } from '@test/calls';
import { onMock, pass, useFakeClock } from '@test/timed';
import { withOptions } from 'ngx-grappa';
import { poll } from 'ngx-grappa/policies';

describe('poll', () => {
  useFakeClock();

  it('waits from each answer, so that calls never overlap, and stops at the value', async () => {
    const { api, mock } = onMock([]);
    mock
      .onGet()
      .withDelayInMs(3000)
      .reply(() => [200, mock.history.length]);
    const call = watch(api.get().pipe(poll({ until: (count) => count === 3, interval: 100 })));
    await pass(3099);
    expect(mock.history).toHaveLength(1);
    await pass(60_000);
    expect(call).toMatchObject({ values: [1, 2, 3], done: true });
    expect(jest.getTimerCount()).toBe(0);
  });

  it('waits for a status, and takes 404 as not yet', async () => {
    const { api, mock } = onMock([]);
    mock.onGet().replyOnce(404).onGet().replyOnce(202).onGet().reply(200);
    const call = watch(
      withOptions(api, { observe: 'response' })
        .get()
        .pipe(poll({ until: 200 })),
    );
    await pass(9000);
    expect(call.values.map(({ status }) => status)).toEqual([202, 200]);
  });

  it('can wait for something to be gone', async () => {
    const { api, mock } = onMock([]);
    mock.onGet().replyOnce(200, 'here').onGet().reply(410);
    const call = watch(api.get().pipe(poll({ until: [404, 410] })));
    await pass(9000);
    expect(call).toMatchObject({ values: ['here', { status: 410 }], done: true });
  });

  it.each([
    [200, { until: () => false, timeout: 2500 }, grappaError('timeout', '2500 ms')],
    [200, { until: 200 }, grappaError('declaration', "observe: 'response'")],
    [500, { until: 200 }, expect.objectContaining({ status: 500 })],
  ])('fails on %i with %j', async (status, options, error) => {
    const { api, mock } = onMock([]);
    mock.onGet().reply(status);
    const call = watch(api.get().pipe(poll(options)));
    await pass(9000);
    expect(call.error).toEqual(error);
    expect(jest.getTimerCount()).toBe(0);
  });

  it('refuses a negative interval', () => {
    expect(() => poll({ until: 200, interval: -1 })).toThrow(grappaError('declaration', "poll's interval"));
  });
});
