import { readFileSync } from 'node:fs';
import { InjectionToken, PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { grappaError, sleep, value } from '@test/calls';
import { withAuth } from '@test/with-auth';
import { AuthSession, provideAuth } from 'ngx-grappa/auth';

const KEY = 'ngx-grappa.auth';
const V1 = readFileSync(`${__dirname}/session-v1.json`, 'utf8');
const SESSION = { accessToken: 'new', refreshToken: 'sample-refresh', expiresAt: 4102444800000, name: 'Équipe' };

const open = () => withAuth({ storage: 'local' }).session;

function otherTabStores(text: string | null) {
  if (text) localStorage.setItem(KEY, text);
  else localStorage.clear();
  window.dispatchEvent(new StorageEvent('storage', { key: text && KEY }));
}

afterEach(() => {
  jest.restoreAllMocks();
  localStorage.clear();
  sessionStorage.clear();
});

describe('the stored session', () => {
  it('opens whole from version 1', () => {
    localStorage.setItem(KEY, V1);
    expect(open().value()).toEqual(SESSION);
  });

  it.each(['local', 'session'] as const)('survives a reload in %s storage, until sign-out', (storage) => {
    withAuth({ storage }).session.set(SESSION);
    expect(JSON.parse(window[`${storage}Storage`].getItem(KEY)!)).toMatchObject({ version: 1 });
    const { session } = withAuth({ storage });
    expect(session.value()).toEqual(SESSION);
    session.clear();
    expect(localStorage.length + sessionStorage.length).toBe(0);
  });

  it('is only in memory by default, and on a server', () => {
    withAuth().session.set(SESSION);
    withAuth({ storage: 'local' }, [], { provide: PLATFORM_ID, useValue: 'server' }).session.set(SESSION);
    expect(localStorage.length + sessionStorage.length).toBe(0);
  });

  it.each(['', '{', 'null', '[]', '"a"', V1.slice(0, 60), V1.replace('"new"', '5')])(
    'counts %j as signed out',
    (text) => {
      localStorage.setItem(KEY, text);
      expect(open().value()).toBeNull();
    },
  );

  it('leaves a newer version untouched, and works in memory', () => {
    localStorage.setItem(KEY, '{"version":2}');
    const session = open();
    session.set(SESSION);
    expect(session.value()).toEqual(SESSION);
    session.clear();
    expect(localStorage.getItem(KEY)).toBe('{"version":2}');
  });

  it('works in memory when storage is blocked', () => {
    jest.spyOn(window, 'localStorage', 'get').mockImplementation(() => {
      throw new DOMException('blocked', 'SecurityError');
    });
    const session = open();
    session.set(SESSION);
    expect(session.value()).toEqual(SESSION);
  });

  it('does not bring the last user back when storage is full', () => {
    localStorage.setItem(KEY, V1);
    const session = open();
    jest.spyOn(Storage.prototype, 'setItem').mockImplementation(() => {
      throw new DOMException('full', 'QuotaExceededError');
    });
    session.set({ accessToken: 'next' });
    expect(session.value()).toEqual({ accessToken: 'next' });
    expect(open().value()).toBeNull();
  });

  it("follows another tab's sign-in and sign-out", () => {
    const session = open();
    otherTabStores(V1);
    expect(session.value()).toEqual(SESSION);
    otherTabStores(null);
    expect(session.value()).toBeNull();
  });

  it('does not spend a refresh token that another tab has just spent', async () => {
    localStorage.setItem(KEY, V1.replace('"new"', '"old"').replace('"serial":4', '"serial":3'));
    const refresh = jest.fn();
    const { api } = withAuth({ storage: 'local', refresh });
    localStorage.setItem(KEY, V1);
    expect(await value(api.get())).toBe('new');
    expect(refresh).not.toHaveBeenCalled();
  });

  it('refuses two APIs under one key', () => {
    const OTHER = new InjectionToken<AuthSession>('other');
    withAuth({ storage: 'local' }, [], provideAuth({ storage: 'local', storageKey: KEY }, OTHER));
    expect(() => TestBed.inject(OTHER)).toThrow(grappaError('setup', 'storageKey'));
  });
});

describe('an asynchronous store', () => {
  function slowStore() {
    const store = {
      text: V1 as string | null,
      getItem: () => sleep(5).then(() => store.text),
      setItem: (_: string, text: string) => sleep(20).then(() => (store.text = text)),
      removeItem: jest.fn(async () => (store.text = null)),
    };
    return store;
  }

  it('is read before the first call goes out', async () => {
    const { api, session } = withAuth({ storage: slowStore });
    expect(await value(api.get())).toBe('new');
    await expect(session.ready).resolves.toBeUndefined();
  });

  it('never undoes a sign-out with a slow read or write', async () => {
    const storage = slowStore();
    const { session } = withAuth({ storage });
    session.set({ accessToken: 'brief' });
    session.clear();
    while (!storage.removeItem.mock.calls.length) await sleep(5);
    await sleep(30);
    expect([session.value(), storage.text]).toEqual([null, null]);
  });
});
