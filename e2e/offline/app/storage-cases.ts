import { network, startNotes } from './notes';

// These need nothing but a page, so they run in any browser. Each app in the page stands for a tab.

type Tab = Awaited<ReturnType<typeof startNotes>>;

const IGNORE = { error: () => undefined };

async function until<T>(read: () => T | Promise<T>, holds: (value: T) => unknown) {
  for (let tries = 0; tries < 1000 && !holds(await read()); tries++) await new Promise((go) => setTimeout(go, 20));
  return read();
}

function resultOf<T>(request: IDBRequest<T>) {
  return new Promise<T>((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function countOf(store: string) {
  const database = await resultOf(indexedDB.open('ngx-grappa.offline'));
  return resultOf(database.transaction(store).objectStore(store).count()).finally(() => database.close());
}

/** Each uses the store as the one before has left it. */
export async function runStorageCases() {
  const results: Record<string, unknown> = {};
  let tab: Tab = await startNotes();
  const reload = async (user?: string) => (tab.close(), (tab = await startNotes(user)));
  await until(tab.state, ({ titles }) => titles.length);
  await until(() => countOf('reads'), Boolean);

  network.isDown = true;
  await reload();
  results['a read outlasts a reload'] = (await until(tab.state, ({ titles }) => titles.length)).titles;

  await until(tab.outbox.isOnline, (isOnline) => !isOnline);
  const id = tab.outbox.tempId();
  tab.api.addOnce({ id, title: 'Short-lived' }).subscribe(IGNORE);
  tab.api.upload({ file: new File(['abc'], 'a.txt'), day: new Date(0) }).subscribe(IGNORE);
  tab.api.remove(id).subscribe(IGNORE);
  tab.api.addOnce({ id: tab.outbox.tempId(), title: 'Kept' }).subscribe(IGNORE);
  await until(
    () => countOf('writes'),
    (count) => count === 4,
  );
  await reload('bob');
  results["another user's name deletes the reads, and hides the writes"] = [
    await until(
      () => countOf('reads'),
      (count) => !count,
    ),
    await countOf('writes'),
    tab.state(),
  ];

  await reload();
  const other = await startNotes();
  results['two tabs show the writes'] = (await until(other.state, ({ waiting }) => waiting)).waiting;
  network.isDown = false;
  dispatchEvent(new Event('online'));
  results['and send each once'] = await until(other.state, ({ waiting, titles }) => !waiting && titles.length === 3);
  other.close();

  // The warning about the store is the one that is expected.
  console.warn = (message) => (results['a newer format gets a warning'] = message);
  (await resultOf(indexedDB.open('ngx-grappa.offline', 2))).close();
  await reload();
  results['and a write is tried once'] = await new Promise((next) =>
    tab.api.add({ id: tab.outbox.tempId(), title: 'Direct' }).subscribe({ next, error: next }),
  );
  return results;
}
