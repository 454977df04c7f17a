import { watch } from '@test/calls';
import { pass, resultOf, setOnLine, stored } from '@test/offline/browser';
import { useTabs } from '@test/offline/tabs';
import FIXTURE from './store-v1.json';

const world = useTabs();
const titles = () => world.server.notesOf().map(({ title }) => title);
let warn: jest.SpyInstance;
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation()));
afterEach(() => jest.restoreAllMocks());

async function change(name: string, work: (store: IDBObjectStore) => IDBRequest) {
  const database = await resultOf<IDBDatabase>(indexedDB.open('ngx-grappa.offline'));
  await resultOf(work(database.transaction(name, 'readwrite').objectStore(name)));
  database.close();
}

/** The store takes a record only while it has fewer reads than this. */
function limitTo(reads: number) {
  const { put } = IDBObjectStore.prototype;
  jest.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (this: any, ...args) {
    const held = this.transaction.db._rawDatabase.rawObjectStores.get('reads').records.records.size();
    if (held >= reads && ['reads', 'writes'].includes(this.name)) throw new DOMException('Full', 'QuotaExceededError');
    return put.apply(this, args);
  });
}

it('opens a store of format 1 whole', async () => {
  const opening = indexedDB.open('ngx-grappa.offline', 1);
  opening.onupgradeneeded = () => {
    for (const [name, { options, indexes, records }] of Object.entries<any>(FIXTURE)) {
      const store = opening.result.createObjectStore(name, options);
      for (const [index, keyPath] of Object.entries<any>(indexes)) store.createIndex(index, keyPath);
      for (const [key, record] of records) store.put(record, options.keyPath ? undefined : key);
    }
  };
  (await resultOf<IDBDatabase>(opening)).close();
  world.server.notesOf().push({ id: 40, title: 'Created earlier' });
  setOnLine(false);
  const tab = await world.open({ version: 3 });
  const list = tab.read(() => tab.api.list());
  await pass();
  expect(list.value()).toEqual([
    { id: 1, title: 'Stored' },
    { id: expect.stringMatching(/^tmp-/), title: 'Waiting' },
  ]);
  expect([tab.outbox.waiting().length, tab.failures()]).toEqual([3, ['refused 409']]);
  setOnLine(true);
  await pass(2000);
  expect(world.server.lines).toEqual(['POST /api/notes', 'POST /api/notes', 'PUT /api/notes/40']);
  expect(world.server.writes[0].request.headers.get('Idempotency-Key')).toBe('the-stored-key');
});

it('makes room by dropping the oldest reads, and never a write', async () => {
  const { api, outbox } = await world.open();
  for (const id of [2, 3, 4, 5]) world.server.notesOf().push({ id, title: 'Note' });
  limitTo(3);
  for (const id of [1, 2, 3, 4, 5]) {
    watch(api.find(id));
    await pass(1000);
  }
  expect((await stored('reads')).map(({ body }) => body.id).sort()).toEqual([3, 4, 5]);
  setOnLine(false);
  watch(api.remove(1));
  await pass();
  expect([(await stored('writes')).length, outbox.waiting().length, warn.mock.calls]).toEqual([1, 1, []]);
});

describe.each<[string, () => unknown]>([
  ['full', () => limitTo(0)],
  [
    'blocked',
    () =>
      jest.spyOn(indexedDB, 'open').mockImplementation(() => {
        throw new DOMException('No', 'SecurityError');
      }),
  ],
  ['silent', () => jest.spyOn(indexedDB, 'open').mockImplementation(() => new (globalThis as any).IDBOpenDBRequest())],
  ['of a newer format', async () => (await resultOf<IDBDatabase>(indexedDB.open('ngx-grappa.offline', 2))).close()],
])('with a store that is %s', (_, spoil) => {
  it('the app reads, and a write is tried once with its real result', async () => {
    await spoil();
    const tab = await world.open();
    const list = tab.read(() => tab.api.list());
    const id = tab.outbox.tempId();
    const created = watch(tab.api.create({ id, title: 'New' }));
    await pass(4000);
    world.server.fates['DELETE'].push('lost');
    const calls = [watch(tab.api.update(id, { title: 'Renamed' })), watch(tab.api.remove(1))];
    await pass(60_000);
    expect([created.values[0].id, calls[0].values[0].id, calls[1].error.status]).toEqual([2, 2, 0]);
    expect([list.value(), world.server.writes.length, tab.outbox.waiting()]).toEqual([world.server.notesOf(), 3, []]);
    expect(warn).toHaveBeenCalledTimes(1);
  });
});

it('lets a newer release in another tab change the format, and leaves it the writes', async () => {
  setOnLine(false);
  watch((await world.open()).api.remove(1));
  await pass();
  (await resultOf<IDBDatabase>(indexedDB.open('ngx-grappa.offline', 2))).close();
  setOnLine(true);
  await pass(5000);
  expect([(await stored('writes')).length, world.server.writes]).toEqual([1, []]);
});

it.each([{ args: 7 }, { path: null }, { state: 'other' }, { id: undefined }])(
  'shows a damaged write as failed, and sends the rest: %j',
  async (damage) => {
    setOnLine(false);
    const { api } = await world.open();
    for (const title of ['Damaged', 'Whole']) watch(api.update(1, { title }));
    await pass();
    const [first] = await stored('writes');
    await change('writes', (store) => store.put({ ...first, ...damage }));
    const tab = await world.reload();
    setOnLine(true);
    await pass();
    expect([tab.failures(), titles()]).toEqual([['refused The stored write is damaged.'], ['Whole']]);
    await tab.outbox.discard(tab.outbox.failed()[0].id);
    expect([tab.failures(), await stored('writes')]).toEqual([[], []]);
  },
);

it('skips a damaged read', async () => {
  watch((await world.open()).api.list());
  await pass();
  const [read] = await stored('reads');
  await change('reads', (store) => store.put({ ...read, tags: 7 }));
  const tab = await world.reload();
  const list = tab.read(() => tab.api.list());
  await pass();
  expect(list.value()).toEqual(world.server.notesOf());
});
