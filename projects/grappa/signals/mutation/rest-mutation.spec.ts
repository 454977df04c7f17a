import { effect, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { failure, grappaError, sleep } from '@test/calls';
import { onMock } from '@test/timed';
import { withOptions } from 'ngx-grappa';
import { Latest, Throttle } from 'ngx-grappa/policies';
import { restMutation } from 'ngx-grappa/signals';
import { defaultIfEmpty, map, of } from 'rxjs';

function setUp(...use: ReturnType<typeof Throttle>[]) {
  const { api, mock } = onMock([]);
  mock.onPost().hold();
  const [onSuccess, onError] = [jest.fn(), jest.fn()];
  const save = restMutation((name: string) => withOptions(api, { use }).post({ name }), { onSuccess, onError });
  return { mock, save, onSuccess, onError, state: () => [save.status(), save.value(), save.pending()] };
}

describe('restMutation', () => {
  it('goes from idle through pending to success', async () => {
    const { mock, save, state, onSuccess } = setUp();
    expect(state()).toEqual(['idle', undefined, false]);
    const saved = save.run('a');
    expect(state()).toEqual(['pending', undefined, true]);
    mock.pending[0].respond(201, 7);
    expect([await saved, state()]).toEqual([7, ['success', 7, false]]);
    expect(onSuccess.mock.calls).toEqual([[7, 'a']]);
  });

  it('shows a failure, rejects for who awaits it, and clears it on the next run', async () => {
    const { mock, save, onError } = setUp();
    const saved = save.run('a');
    mock.pending[0].respond(422);
    // Node ends the process on a rejection that is still unhandled after this.
    await sleep();
    expect(await failure(saved)).toBe(save.error());
    expect(onError.mock.calls).toEqual([[expect.objectContaining({ status: 422 }), 'a']]);
    void save.run('b');
    expect(save.error()).toBeUndefined();
  });

  it('sends every run, and follows the one that started last', async () => {
    const { mock, save, state } = setUp();
    const runs = [save.run('a'), save.run('b')];
    mock.pending[1].respond(200, 'b');
    expect(state()).toEqual(['success', 'b', true]);
    mock.pending[0].respond(200, 'a');
    expect([await Promise.all(runs), state()]).toEqual([
      ['a', 'b'],
      ['success', 'b', false],
    ]);
  });

  it('shows no trace of a dropped run', async () => {
    const { mock, save, state, onError } = setUp(Throttle(60_000));
    void save.run('a');
    expect(await failure(save.run('b'))).toEqual(grappaError('aborted'));
    mock.pending[0].respond(200, 'a');
    expect(state()).toEqual(['success', 'a', false]);
    expect(onError).not.toHaveBeenCalled();
  });

  it('takes no progress for an answer, even after an operator has changed it', async () => {
    const { api, mock } = onMock([]);
    mock.onPost().hold();
    const uploads = withOptions(api, { reportProgress: true, use: [Latest()] });
    const onSuccess = jest.fn();
    const save = restMutation((name: string) => uploads.post({ name }).pipe(map(() => name)), { onSuccess });
    const [first, second] = [save.run('a'), save.run('b')];
    expect(await failure(first)).toEqual(grappaError('aborted'));
    mock.pending.at(-1)!.respond(200);
    expect(await second).toBe('b');
    expect(onSuccess.mock.calls).toEqual([['b', 'b']]);
  });

  it('takes a value that follows a dropped call for the answer', async () => {
    const { api, mock } = onMock([Latest()]);
    mock.onGet().hold();
    const check = restMutation(() => api.get().pipe(defaultIfEmpty('skipped')));
    const first = check.run();
    void check.run();
    expect(await first).toBe('skipped');
  });

  it('takes a body that looks like an HTTP event for the answer', async () => {
    const { mock, save } = setUp();
    const saved = save.run('a');
    mock.pending[0].respond(200, { type: 0 });
    expect(await saved).toEqual({ type: 0 });
  });

  it('does not make an effect that runs it depend on anything', () => {
    const input = signal(1);
    const call = jest.fn(() => of(input()));
    const save = restMutation(call);
    TestBed.runInInjectionContext(() => effect(() => void save.run()));
    TestBed.tick();
    input.set(2);
    TestBed.tick();
    expect(call).toHaveBeenCalledTimes(1);
  });
});
