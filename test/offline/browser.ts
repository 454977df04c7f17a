import 'fake-indexeddb/auto';

import { IDBFactory } from 'fake-indexeddb';
import { copy } from 'ngx-grappa/internal';
import { setImmediate } from 'node:timers/promises';

// What the tabs of one browser share, and jsdom lacks.

const page = globalThis as any;
const channels = new Set<Channel>();
/** Goes up with all that happens, so that `settle` can tell when nothing does. */
let activity = 0;

class Channel {
  onmessage?: (event: { data: unknown }) => void;

  constructor(readonly name: string) {
    channels.add(this);
  }

  postMessage(message: unknown) {
    if (!channels.has(this)) throw new DOMException('Closed', 'InvalidStateError');
    for (const other of channels) {
      const data = copy(message);
      if (other === this || other.name !== this.name) continue;
      void setImmediate().then(() => (activity++, channels.has(other) && other.onmessage?.({ data })));
    }
  }

  close() {
    channels.delete(this);
  }
}

function webLocks() {
  let last: Promise<unknown> = Promise.resolve();
  return {
    request(_: string, work: () => Promise<unknown>) {
      const result = last.then(() => setImmediate()).then(work);
      last = result.catch(() => undefined);
      return result;
    },
  };
}

/** A browser with an empty profile. */
export function newBrowser({ hasLocks = true } = {}) {
  channels.clear();
  const structuredClone = (value: unknown) => (activity++, copy(value));
  Object.assign(page, { indexedDB: new IDBFactory(), BroadcastChannel: Channel, structuredClone });
  Object.defineProperty(navigator, 'locks', { value: hasLocks ? webLocks() : undefined, configurable: true });
  Object.defineProperty(navigator, 'onLine', { value: true, configurable: true });
}

export function setOnLine(value: boolean) {
  Object.defineProperty(navigator, 'onLine', { value, configurable: true });
  window.dispatchEvent(new Event(value ? 'online' : 'offline'));
}

/** Gives each test of the enclosing block a new browser, and a clock that only `pass` moves. */
export function useBrowser() {
  beforeEach(() => {
    jest.useFakeTimers({ now: Date.UTC(2026, 0, 1), doNotFake: ['queueMicrotask', 'nextTick', 'setImmediate'] });
    page.setImmediate = (fn: () => void) => setImmediate().then(() => (activity++, fn()));
    newBrowser();
  });
  afterEach(() => jest.useRealTimers());
}

/** Lets the store and the tabs take this many steps. */
export async function step(turns = 1) {
  for (let turn = 0; turn < turns; turn++) {
    jest.advanceTimersByTime(0);
    await setImmediate();
  }
}

/** Moves the clock a second at a time, and waits until nothing happens any more. */
export async function pass(ms = 0) {
  for (let left = ms; left >= 0; left = left ? Math.max(left - 1000, 0) : -1) {
    for (let before = -1, rounds = 0; before !== activity; await step(4)) {
      if (++rounds > 2000) throw new Error('The tabs never come to rest.');
      before = activity;
    }
    jest.advanceTimersByTime(Math.min(left, 1000));
  }
}

/** All that a store of the database holds. */
export async function stored(name: string): Promise<any[]> {
  const database = await resultOf<IDBDatabase>(indexedDB.open('ngx-grappa.offline'));
  const all = await resultOf(database.transaction(name).objectStore(name).getAll());
  database.close();
  return all;
}

export function resultOf<T>(request: IDBRequest<T>) {
  return new Promise<T>((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
