import { failure, grappaError, until, value, watch } from '@test/calls';
import { served } from '@test/client-with';
import { onMock, pass, useFakeClock, useFakeRxjsTimers } from '@test/timed';
import { Retry, Timeout } from 'ngx-grappa/policies';

describe('Timeout, over HTTP', () => {
  useFakeRxjsTimers();

  it('aborts an attempt that hangs, and the retry succeeds', async () => {
    const { api, hits } = await served(
      { use: [Timeout(1000), Retry({ jitter: false })] },
      { hang: true },
      { json: 'ok' },
    );
    const result = value(api.get());
    await until(async () => (await hits()).length);
    jest.advanceTimersByTime(1100);
    expect(await result).toBe('ok');
    await until(async () => (await hits())[0].aborted);
  });
});

describe('Timeout, in time', () => {
  useFakeClock();

  it('names the member and the limit', async () => {
    const { api, mock } = onMock([Timeout(500)]);
    mock.onGet().hold();
    const call = watch(api.get());
    await pass(499);
    expect(call.error).toBeUndefined();
    await pass(1);
    expect(call.error).toEqual(grappaError('timeout', 'Api.get: no answer within the attempt limit of 500 ms.'));
    expect(mock.pending).toHaveLength(0);
  });

  it('ends the retries at the total limit', async () => {
    const { api, mock } = onMock([
      Retry({ count: 99, delay: 0 }),
      Timeout({ attempt: 400, total: 1000, message: 'Slow' }),
    ]);
    mock.onGet().hold();
    const call = watch(api.get());
    await pass(5000);
    expect(call.error).toEqual(grappaError('timeout', /^Slow$/));
    expect(mock.history).toHaveLength(3);
  });

  it('leaves no timer after an answer', async () => {
    const { api, mock } = onMock([Timeout({ attempt: 5000, total: 9000 })]);
    mock.onGet().reply(200, 1);
    const call = watch(api.get());
    await pass(100);
    expect(call.values).toEqual([1]);
    expect(jest.getTimerCount()).toBe(0);
  });

  it.each([NaN, 0, -1, 2 ** 31, {}, { total: NaN }])('refuses the limit %p', async (limit) => {
    expect(await failure(onMock([Timeout(limit)]).api.get())).toEqual(grappaError('declaration', "Api.get: Timeout's"));
  });
});
