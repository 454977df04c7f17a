import { TestBed } from '@angular/core/testing';
import { failure, grappaError, make, watch } from '@test/calls';
import { onMock, pass, useFakeClock } from '@test/timed';
import { GET, POST } from 'ngx-grappa';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { Debounce, debounced, Latest, Throttle, throttled } from 'ngx-grappa/policies';
import { Observable, of } from 'rxjs';

useFakeClock();

/** Makes a call for each id, with this gap after each, and gives the ids that were answered. */
async function answered(feature: ReturnType<typeof Latest>, gap: number, ids: string, delay = 0) {
  const { api, mock } = onMock([feature]);
  mock
    .onGet('/:id')
    .withDelayInMs(delay)
    .reply(({ pathParams }) => [200, pathParams.id]);
  const calls = [];
  for (const id of ids) {
    calls.push(watch(api.get(id)));
    await pass(gap);
  }
  await pass(10_000);
  expect(calls.every(({ done }) => done)).toBe(true);
  expect(jest.getTimerCount()).toBe(0);
  return calls.flatMap(({ values }) => values).join('');
}

const byCase = { key: (id: string) => [id === id.toUpperCase()] };

describe('pacing', () => {
  it('Debounce sends the last call of a burst', async () => {
    expect(await answered(Debounce(), 99, 'abc')).toBe('c');
    expect(await answered(Debounce(), 100, 'abc')).toBe('abc');
    expect(await answered(Debounce({ immediate: true }), 60, 'abcd')).toBe('a');
    expect(await answered(Debounce(byCase), 10, 'aAbB')).toBe('bB');
  });

  it('Throttle sends one call for each delay', async () => {
    expect(await answered(Throttle(), 60, 'abcde')).toBe('ace');
    expect(await answered(Throttle(byCase), 10, 'aAbB')).toBe('aA');
  });

  it('Latest drops a call when a newer one starts', async () => {
    expect(await answered(Latest(), 10, 'abc', 50)).toBe('c');
    expect(await answered(Latest(byCase), 10, 'aAbB', 50)).toBe('bB');
  });

  it.each([Debounce(), Throttle(), Latest()])('loses no write when it is set on the class (%#)', async (feature) => {
    const { api, mock } = onMock([feature]);
    mock.onPost().withDelayInMs(10).reply(201, 'saved');
    const calls = [watch(api.post(1)), watch(api.post(2))];
    await pass(10);
    expect(calls.map(({ values }) => values)).toEqual([['saved'], ['saved']]);
  });

  it('paces a write on its member, apart from other members, and rejects a dropped Promise', async () => {
    class Drafts {
      @POST('/a', { promise: true }) @Debounce() save!: (text: string) => Promise<unknown>;
      @GET('/b') @Debounce() load!: () => Observable<unknown>;
    }
    const drafts = make(Drafts, provideGrappaMock({ routes: { '*': ({ body }) => body } }));
    const [dropped, kept] = [failure(drafts.save('a')), drafts.save('ab')];
    watch(drafts.load());
    await pass(100);
    expect([await dropped, await kept]).toEqual([grappaError('aborted', 'Drafts.save'), 'ab']);
    expect(TestBed.inject(MockApi).history).toHaveLength(2);
  });

  it('sends nothing after the subscriber or the injector is gone', async () => {
    const { api, mock } = onMock([Debounce()]);
    watch(api.get()).leave();
    await pass(200);
    watch(api.get());
    TestBed.resetTestingModule();
    await pass(200);
    expect(mock.history).toHaveLength(0);
  });

  it.each([Debounce(-1), Throttle(NaN)])('refuses a bad delay (%#)', async (feature) => {
    expect(await failure(onMock([feature]).api.get())).toEqual(grappaError('declaration', 'delay'));
  });
});

describe('debounced and throttled', () => {
  it('call a Promise function for the last of a burst, though nobody awaits it', async () => {
    const save = jest.fn(async (text: string) => text);
    const paced = debounced(save, 50);
    const dropped = paced('a');
    void paced('b');
    const last = paced('c');
    await pass(50);
    expect(save.mock.calls).toEqual([['c']]);
    expect(await last).toBe('c');
    await expect(dropped).rejects.toEqual(grappaError('aborted'));
  });

  it('complete a dropped Observable without a value', () => {
    const paced = throttled((text: string) => of(text));
    expect([watch(paced('a')), watch(paced('b'))]).toMatchObject([{ values: ['a'] }, { values: [], done: true }]);
  });

  it('stop waiting when the subscriber leaves', () => {
    watch(debounced(() => of(1))()).leave();
    expect(jest.getTimerCount()).toBe(0);
  });
});
