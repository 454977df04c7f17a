import { DestroyRef, inject, Injectable, NgZone, PLATFORM_ID } from '@angular/core';
import { IDBPDatabase, IDBPTransaction, openDB, StoreNames } from 'idb';
import { quietTimer } from 'ngx-grappa/internal';
import { DATABASE, FORMAT_VERSION, Schema } from './format';

type Name = StoreNames<Schema>;

export type Transaction = IDBPTransaction<Schema, Name[], 'readwrite'>;

/** A browser may never answer a request to open, and the app must not wait for that. */
const OPEN_LIMIT_MS = 3000;

/** The IndexedDB database. Transactions start in the order in which they were asked for. */
@Injectable({ providedIn: 'root' })
export class Database {
  private readonly zone = inject(NgZone);
  private opened?: Promise<IDBPDatabase<Schema>>;
  private hasWarned = false;
  isClosed = inject(PLATFORM_ID) !== 'browser';

  constructor() {
    inject(DestroyRef).onDestroy(() => {
      // What has been asked for by now still runs.
      this.opened?.then((database) => database.close()).catch(() => undefined);
      this.isClosed = true;
    });
  }

  read<T>(names: Name[], work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.run(names, 'readonly', work);
  }

  /** When space runs out, the oldest reads make room, and `work` runs again. */
  async change<T>(names: Name[], work: (transaction: Transaction) => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await this.run(names, 'readwrite', work);
      } catch (error) {
        const isFull = (error as Error | undefined)?.name === 'QuotaExceededError';
        if (!isFull || !(await this.run(['reads'], 'readwrite', dropOldestReads))) throw error;
      }
    }
  }

  /** The app works without its store, so a failure is told once. */
  readonly warn = (error: unknown): undefined => {
    if (!this.hasWarned && !this.isClosed && typeof indexedDB !== 'undefined') {
      console.warn('ngx-grappa cannot use its offline store. Writes that are in it stay there.', error);
    }
    this.hasWarned = true;
    return undefined;
  };

  private async run<T>(
    names: Name[],
    mode: IDBTransactionMode,
    work: (transaction: Transaction) => Promise<T>,
  ): Promise<T> {
    if (this.isClosed) throw new Error('The store is closed.');
    this.opened ??= this.open();
    const database = await this.opened;
    // A write has to outlast a loss of power.
    const durability = names.includes('writes') ? 'strict' : 'relaxed';
    const transaction = database.transaction(names, mode, { durability }) as Transaction;
    const [result, end] = await Promise.allSettled([abortOnFailure(transaction, work), transaction.done]);
    if (result.status === 'fulfilled' && end.status === 'fulfilled') return result.value;
    throw transaction.error ?? (result as PromiseRejectedResult).reason ?? (end as PromiseRejectedResult).reason;
  }

  private open(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => (this.opened = undefined);
    return new Promise((resolve, reject) => {
      const opening = openDB<Schema>(DATABASE, FORMAT_VERSION, {
        upgrade,
        terminated: forget,
        // A newer release in another tab wants to change the format.
        blocking: () => opening.then((database) => database.close()).then(forget),
      });
      const timer = quietTimer(this.zone, OPEN_LIMIT_MS, () => {
        reject(new Error('IndexedDB does not answer.'));
        opening.then(() => (this.opened = opening), forget);
      });
      opening.then(resolve, reject).finally(() => timer.unsubscribe());
    });
  }
}

function upgrade(database: IDBPDatabase<Schema>): void {
  const reads = database.createObjectStore('reads', { keyPath: 'key' });
  reads.createIndex('time', 'time');
  reads.createIndex('expiresAt', 'expiresAt');
  database.createObjectStore('marks', { keyPath: 'tag' });
  database
    .createObjectStore('writes', { keyPath: 'place', autoIncrement: true })
    .createIndex('queue', ['user', 'state']);
  database.createObjectStore('ids', { keyPath: 'temporary' });
  database.createObjectStore('facts');
}

/** Left alone, the transaction would commit the first half of the work. */
async function abortOnFailure<T>(transaction: Transaction, work: (transaction: Transaction) => Promise<T>): Promise<T> {
  try {
    return await work(transaction);
  } catch (error) {
    if (!transaction.error) transaction.abort();
    throw error;
  }
}

/** Gives how many it has dropped. */
async function dropOldestReads(transaction: Transaction): Promise<number> {
  const reads = transaction.objectStore('reads');
  const keys = await reads.index('time').getAllKeys();
  const oldest = keys.slice(0, Math.ceil(keys.length / 4));
  await Promise.all(oldest.map((key) => reads.delete(key)));
  return oldest.length;
}
