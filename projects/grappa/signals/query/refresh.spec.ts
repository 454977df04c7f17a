import { ApplicationRef, Injector, PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { grappaError } from '@test/calls';
import { feedWith, posts, settle } from '@test/feed';
import { onMock, pass, useFakeClock } from '@test/timed';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { Cached } from 'ngx-grappa/policies';
import { restResource } from 'ngx-grappa/signals';
import type { RefreshOptions } from './refresh';

useFakeClock();
afterEach(() => jest.restoreAllMocks());

const wait = async (ms: number) => (await pass(ms), settle());

function show(isVisible: boolean) {
  jest.spyOn(document, 'visibilityState', 'get').mockReturnValue(isVisible ? 'visible' : 'hidden');
  document.dispatchEvent(new Event('visibilitychange'));
  return settle();
}

function connect(isOnline: boolean) {
  jest.spyOn(navigator, 'onLine', 'get').mockReturnValue(isOnline);
  window.dispatchEvent(new Event(isOnline ? 'online' : 'offline'));
  return settle();
}

async function setUp(refresh: RefreshOptions, use = [Cached()], ...providers: any[]) {
  const { api, mock } = onMock(use, ...providers);
  TestBed.inject(AuthSession, null)?.set({ accessToken: 't' });
  mock.onGet().hold();
  const stats = restResource(() => api.get(), { refresh, injector: TestBed.inject(Injector) });
  const answer = (body: unknown, status = 200) => (mock.pending[0].respond(status, body), settle());
  await settle();
  await answer('first');
  return { stats, answer, sent: () => mock.history.length };
}

describe('refresh', () => {
  it('asks the server some time after each answer, never overlapping, and keeps the value', async () => {
    const { stats, answer, sent } = await setUp({ every: 1000 });
    await wait(999);
    expect(sent()).toBe(1);
    await wait(5500);
    expect([sent(), stats.value()]).toEqual([2, 'first']);
    await answer(null, 500);
    expect([stats.value(), stats.error(), stats.status()]).toEqual(['first', undefined, 'resolved']);
    await wait(999);
    expect(sent()).toBe(2);
    await wait(1);
    await answer('second');
    expect(stats.value()).toBe('second');
  });

  it.each([
    ['hidden', show],
    ['offline', connect],
  ])('rests while the page is %s, and then catches up once', async (_, toggle) => {
    const { sent } = await setUp({ every: 1000 });
    await toggle(false);
    await toggle(true);
    await toggle(false);
    await wait(60_000);
    expect([sent(), jest.getTimerCount()]).toEqual([1, 0]);
    await toggle(true);
    expect(sent()).toBe(2);
  });

  it.each([
    [{ onVisible: true }, show, connect],
    [{ onOnline: true }, connect, show],
  ])('with %j reloads only for that, and only data that is old enough', async (options, toggle, other) => {
    const { sent, answer } = await setUp(options);
    await wait(4999);
    await toggle(true);
    await wait(1);
    await other(true);
    await toggle(false);
    expect(sent()).toBe(1);
    await toggle(true);
    await answer(null, 503);
    await toggle(true);
    expect(sent()).toBe(3);
  });

  it('waits for the page to be shown when the network comes back', async () => {
    const { sent } = await setUp({ onOnline: true, minAge: 0 });
    await show(false);
    await connect(true);
    expect(sent()).toBe(1);
    await show(true);
    expect(sent()).toBe(2);
  });

  it('shows the failure of a reload that the user asked for, and recovers from it', async () => {
    const { stats, answer } = await setUp({ every: 1000 });
    stats.reload();
    await settle();
    await answer(null, 500);
    expect(stats.status()).toBe('error');
    await wait(1000);
    await answer('back');
    expect(stats.value()).toBe('back');
  });

  it('keeps no value of a user whose session it finds ended', async () => {
    const { stats, answer } = await setUp({ every: 1000 }, [Authenticate()], provideAuth());
    await wait(1000);
    await answer(null, 401);
    expect([stats.status(), stats.value()]).toEqual(['idle', undefined]);
  });

  it.each(['the resource', 'its injector'])('leaves the app stable, and ends with %s', async (owner) => {
    const [added, removed] = ['addEventListener', 'removeEventListener'].map((name) =>
      [document, window].map((target) => jest.spyOn(target, name as any)),
    );
    const own = (spies: jest.SpyInstance[]) =>
      spies.flatMap((spy) => spy.mock.calls).filter(([type]) => /visib|online/.test(type));
    const { stats } = await setUp({ every: 1000, onVisible: true, onOnline: true });
    await wait(100);
    await TestBed.inject(ApplicationRef).whenStable();
    if (owner === 'the resource') stats.destroy();
    else TestBed.resetTestingModule();
    await pass(100);
    expect([jest.getTimerCount(), own(removed)]).toEqual([0, own(added)]);
    expect(own(added)).toHaveLength(2);
  });

  it('does nothing in a server render', async () => {
    const { sent } = await setUp({ every: 1000 }, [], { provide: PLATFORM_ID, useValue: 'server' });
    await wait(5000);
    expect(sent()).toBe(1);
  });

  it('reloads all pages, which stay when that fails', async () => {
    const { feed, answer, titles } = await feedWith([], { refresh: { every: 1000 } });
    await answer(posts(1));
    feed.loadMore();
    await answer(posts(2));
    await wait(1000);
    await answer(posts(3));
    await answer(null, 500);
    expect([titles(), feed.error()]).toEqual(['p1 p2', undefined]);
    await wait(1000);
    await answer(posts(3));
    await answer(posts(4));
    expect(titles()).toBe('p3 p4');
  });

  it.each([{ every: 0 }, { every: NaN }, { every: 2 ** 31 }, { minAge: -1 }])('refuses %j', async (options) => {
    await expect(setUp(options)).rejects.toEqual(grappaError('declaration', 'refresh needs'));
  });
});
