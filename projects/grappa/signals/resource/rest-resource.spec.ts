import { HttpErrorResponse } from '@angular/common/http';
import { ApplicationRef, Injector, signal } from '@angular/core';
import { SIGNAL } from '@angular/core/primitives/signals';
import { TestBed } from '@angular/core/testing';
import { AfterRequest, GET, PUT } from 'ngx-grappa';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { Cached, Invalidates, RestCache } from 'ngx-grappa/policies';
import { restResource } from 'ngx-grappa/signals';
import { grappaError, make, sleep, until, value } from '@test/calls';
import { served } from '@test/client-with';
import { defer, EMPTY, map, Observable } from 'rxjs';
import type { RestResourceOptions } from './rest-resource';

class Users {
  @GET('/users/{0}') @Cached({ tags: [(id) => `user ${id}`] }) find!: (id: number) => Observable<string>;
  @GET('/users/{0}', { promise: true }) fetch!: (id: number) => Promise<string>;
  @PUT('/users/{0}', { emptyBody: true }) @Invalidates((id) => `user ${id}`) update!: (
    id: number,
  ) => Observable<unknown>;
}

async function settle() {
  TestBed.tick();
  await sleep();
}

async function setUp(
  options: RestResourceOptions<string> = {},
  call = (users: Users, id: number): Observable<string> | Promise<string> => users.find(id),
) {
  const users = make(Users, provideGrappaMock());
  const mock = TestBed.inject(MockApi).onGet().hold().onPut().reply(204);
  const id = signal<number | undefined>(1);
  const user = restResource(() => (id() ? call(users, id()!) : undefined), {
    injector: TestBed.inject(Injector),
    ...options,
  });
  await settle();
  return {
    users,
    mock,
    user,
    state: () => `${user.status()} ${user.hasValue() ? user.value() : '-'}`,
    waiting: () => mock.pending.map(({ url }) => url),
    select: (next?: number) => (id.set(next), settle()),
    answer: (body: unknown, status = 200) => (mock.pending[0].respond(status, body), sleep()),
  };
}

describe('restResource', () => {
  it('loads over HTTP, and the app is stable only then', async () => {
    const { api } = await served({}, { json: 'here', delay: 30 });
    const user = TestBed.runInInjectionContext(() => restResource(() => api.get()));
    await TestBed.inject(ApplicationRef).whenStable();
    expect(user.value()).toBe('here');
  });

  it('aborts the request on the wire when an input changes', async () => {
    const { api, hits } = await served({}, { hang: true }, { json: 'second' });
    const id = signal(1);
    const user = TestBed.runInInjectionContext(() => restResource(() => api.get(id())));
    await until(async () => (await hits()).length);
    id.set(2);
    await until(async () => (await hits())[0].aborted && user.hasValue());
    expect(user.value()).toBe('second');
  });

  it('idles on undefined, with its default value and no request left', async () => {
    const { state, select, waiting } = await setUp({ defaultValue: 'nobody' });
    expect(state()).toBe('loading nobody');
    await select(undefined);
    expect([state(), waiting()]).toEqual(['idle nobody', []]);
  });

  it('gives the original error, and recovers on reload', async () => {
    const { user, state, answer } = await setUp();
    await answer({ message: 'gone' }, 410);
    expect(user.error()).toBeInstanceOf(HttpErrorResponse);
    expect(user.error()).toMatchObject({ status: 410, error: { message: 'gone' } });
    user.reload();
    await settle();
    await answer('back');
    expect(state()).toBe('resolved back');
  });

  it('never lets a late Promise overwrite a newer answer, and can reload one', async () => {
    const { user, mock, state, select, answer } = await setUp({}, (users, id) => users.fetch(id));
    await select(2);
    mock.pending[1].respond(200, 'two');
    await answer('one');
    expect(state()).toBe('resolved two');
    user.reload();
    await settle();
    await answer('again');
    expect(state()).toBe('resolved again');
  });

  it.each([
    [false, 'loading -'],
    [true, 'loading one'],
  ])('with keepPrevious %s is "%s" while the next input loads', async (keepPrevious, expected) => {
    const { user, state, select, answer } = await setUp({ keepPrevious });
    await answer('one');
    await settle();
    await select(2);
    await select(3);
    expect(state()).toBe(expected);
    await answer('three');
    user.value.update((name) => `${name}!`);
    expect(state()).toBe('local three!');
    await select(4);
    await answer(null, 500);
    await select(5);
    expect(state()).toBe('loading -');
  });

  it.each([
    ['at once', (users: Users, id: number) => users.find(id).pipe(map(String))],
    ['on subscription', (users: Users, id: number) => defer(() => users.find(id))],
  ])('reloads each time that a tag it read %s is invalidated', async (_, call) => {
    const { users, state, answer } = await setUp({}, call);
    await answer('0');
    await value(users.update(2));
    expect(state()).toBe('resolved 0');
    for (const round of [1, 2]) {
      await value(users.update(1));
      await settle();
      expect(state()).toBe(`reloading ${round - 1}`);
      await answer(`${round}`);
    }
    expect(state()).toBe('resolved 2');
  });

  it('shows the load under way, and asks once more, however often its tag is invalidated meanwhile', async () => {
    const { users, mock, state, answer } = await setUp();
    for (let round = 0; round < 5; round++) await value(users.update(1)).then(settle);
    await answer('first');
    await settle();
    expect(state()).toBe('reloading first');
    await answer('last');
    expect([state(), mock.history.get.length]).toEqual(['resolved last', 2]);
  });

  it('has the failure of a reload or a refresh as reloadError, until a load succeeds', async () => {
    const { user, answer } = await setUp();
    await answer(null, 500);
    expect(user.reloadError()).toBeUndefined();
    user.reload();
    await settle();
    await answer(null, 503);
    user.reload();
    await settle();
    expect(user.reloadError()).toMatchObject({ status: 503 });
    await answer('back');
    expect(user.reloadError()).toBeUndefined();
  });

  it('shows a placeholder until the first answer, and keeps a value that is equal', async () => {
    const { user, state, answer } = await setUp({ placeholder: () => 'soon', equal: (a, b) => a.length === b.length });
    expect(state()).toBe('loading soon');
    await answer('first');
    user.reload();
    await settle();
    expect(state()).toBe('reloading first');
    await answer('other');
    expect(state()).toBe('resolved first');
  });

  it('names its signals for Angular DevTools', async () => {
    const { user } = await setUp({ debugName: 'user' });
    const names = [user.value, user.status].map((one: any) => one[SIGNAL].debugName);
    expect(names).toEqual(['Resource#user.value', 'Resource#user.status']);
  });

  it('reloads after an optimistic value was set', async () => {
    const { users, user, state, answer } = await setUp();
    await answer('old');
    user.set('hoped');
    await value(users.update(1));
    await settle();
    await answer('real');
    expect(state()).toBe('resolved real');
  });

  it('lets filters read and write signals, which are no inputs of it', async () => {
    const calls = signal(0);
    class Counting {
      @GET('/a') get!: () => Observable<string>;
      @AfterRequest() count(call: Observable<string>) {
        calls.set(calls() + 1);
        return call;
      }
    }
    const api = make(Counting, provideGrappaMock({ routes: { '*': 'ok' } }));
    const result = TestBed.runInInjectionContext(() => restResource(api.get));
    await settle();
    calls.set(5);
    await settle();
    expect([result.value(), calls()]).toEqual(['ok', 5]);
  });

  it('stops watching an old input, and everything once it is destroyed', async () => {
    const { user, mock, select, waiting } = await setUp();
    await select(2);
    TestBed.inject(RestCache).invalidate('user 1');
    user.destroy();
    TestBed.inject(RestCache).invalidate('user 2');
    await select(3);
    expect([mock.history.length, waiting()]).toEqual([2, []]);
  });

  it.each([
    [() => EMPTY, grappaError('aborted')],
    [() => JSON.parse('{'), expect.objectContaining({ name: 'SyntaxError' })],
  ])('shows a call that gives nothing, or a function that throws, as an error (%#)', async (call, error) => {
    expect((await setUp({}, call)).user.error()).toEqual(error);
  });
});
