import { failure, watch } from '@test/calls';
import { onMock, pass, useFakeClock } from '@test/timed';
import { Retry, retrying } from 'ngx-grappa/policies';
import { EMPTY, of, Subject } from 'rxjs';

const failing = (status: number, when: any) => {
  const { api, mock } = onMock([Retry({ count: 1, delay: 0, when })]);
  mock.onGet().reply(status);
  return { api, mock };
};

it.each([
  ['true', 400, async () => true, 2],
  ['false', 503, async () => false, 1],
  ['nothing', 503, async () => undefined, 2],
  ['nothing', 400, () => EMPTY, 1],
  ['false', 503, () => of(false, true), 1],
])('takes a later %s for a %i', async (_, status, when, attempts) => {
  const { api, mock } = failing(status, when);
  expect([(await failure(api.get())).status, mock.history.length]).toEqual([status, attempts]);
});

it('fails with what the answer rejects with', async () => {
  const { api } = failing(503, () => Promise.reject(new Error('no dialog')));
  expect((await failure(api.get())).message).toBe('no dialog');
});

it('works for any function', async () => {
  const fn = jest.fn().mockRejectedValueOnce({ status: 400 }).mockResolvedValue('done');
  expect(await retrying(fn, { delay: 0, when: async () => true })()).toBe('done');
  expect(fn).toHaveBeenCalledTimes(2);
});

describe('while it waits for the answer', () => {
  useFakeClock();

  it('sends nothing, and nothing after the subscriber has left', async () => {
    const answer = new Subject<boolean>();
    const { api, mock } = failing(503, () => answer);
    const seen = watch(api.get());
    await pass(60_000);
    expect([mock.history.length, seen.error, answer.observed]).toEqual([1, undefined, true]);
    seen.leave();
    answer.next(true);
    await pass(60_000);
    expect([mock.history.length, answer.observed]).toEqual([1, false]);
  });
});
