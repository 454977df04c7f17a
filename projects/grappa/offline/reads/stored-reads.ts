import { HttpHeaders, HttpResponse } from '@angular/common/http';
import { DestroyRef, inject, Injectable, NgZone } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { ConnectedCache, PAGING_HEADERS, quietTimer, Users } from 'ngx-grappa/internal';
import { ɵconnectCache } from 'ngx-grappa/policies';
import { CurrentUser } from '../current-user';
import { injectOptions } from '../options';
import { Database, Transaction } from '../store/database';
import { StoredRead } from '../store/format';
import { listsOf } from '../store/storable';

/** Any other header may be a secret. */
const KEPT_HEADERS = ['Content-Type', 'Content-Disposition', 'ETag', 'Last-Modified'];

/** Each read has this tag. */
const ALL = '';

/** Expired records go once the app has had time to start. */
const SWEEP_AFTER_MS = 10_000;
/** No request is under way for longer than this. */
const DAY_MS = 86_400_000;

/** One request of one user. */
export interface Wanted {
  readonly key: string;
  readonly user: string;
  readonly url: string;
  readonly maxAge: number;
}

/** The responses that outlast a reload. They are all one user's, and of one version of the app. */
@Injectable({ providedIn: 'root' })
export class StoredReads {
  private readonly database = inject(Database);
  private readonly user = inject(CurrentUser);
  private readonly version = `${injectOptions('Persisted').version ?? ''}`;
  private readonly caches = new WeakSet<ConnectedCache>();
  private lastTime = 0;

  constructor() {
    const zone = inject(NgZone);
    const life = inject(DestroyRef);
    const [cache, users] = [this.connect(), inject(Users)];
    this.user.returns.pipe(takeUntilDestroyed()).subscribe(() => {
      cache.forget(() => true);
      users.report({ former: 'anybody' });
    });
    this.user.changes.pipe(takeUntilDestroyed()).subscribe(({ user }) => {
      if (!user) return;
      const time = this.now();
      this.change((transaction) => this.claim(transaction, user, time));
      const timer = quietTimer(zone, SWEEP_AFTER_MS, () => this.change(sweep));
      life.onDestroy(() => timer.unsubscribe());
    });
    users.changes.pipe(takeUntilDestroyed()).subscribe(({ isClear }) => {
      if (!isClear) return;
      // The mark is for an answer that another tab is about to store.
      this.mark([ALL], false);
      this.change((transaction) => transaction.objectStore('reads').clear());
    });
  }

  /** Follows the invalidations of the cache of this injection context. */
  connect(): ConnectedCache {
    const cache = ɵconnectCache();
    if (!this.caches.has(cache)) cache.invalidations.subscribe(({ tags, keepsOld }) => this.mark(tags, keepsOld));
    this.caches.add(cache);
    return cache;
  }

  /** The clock, but never the same twice, so that a reload comes after the write that has caused it. */
  now(): number {
    const time = Date.now();
    this.lastTime = time === Math.floor(this.lastTime) ? this.lastTime + 1 / 1024 : time;
    return this.lastTime;
  }

  /** `takesOutdated` is for a reader that shows the response as an old one. */
  async load({ key, user, url, maxAge }: Wanted, takesOutdated: boolean): Promise<HttpResponse<unknown> | undefined> {
    const find = async (transaction: Transaction): Promise<HttpResponse<unknown> | undefined> => {
      const read = await transaction.objectStore('reads').get(key);
      if (read?.user !== user || read.version !== this.version || !(Math.abs(Date.now() - read.time) < maxAge)) {
        return undefined;
      }
      const marks = await Promise.all([ALL, ...read.tags].map((tag) => transaction.objectStore('marks').get(tag)));
      if (marks.some((mark) => mark && (takesOutdated ? mark.endedAt : mark.outdatedAt) >= read.time)) return undefined;
      return new HttpResponse({ url, status: read.status, headers: new HttpHeaders(read.headers), body: read.body });
    };
    const response = await this.database.read(['reads', 'marks'], find).catch(this.database.warn);
    return this.user.now() === user ? response : undefined;
  }

  /** `isStillGood` is asked last, as the endpoint may yet reject the response. */
  save(
    wanted: Wanted,
    time: number,
    response: HttpResponse<unknown>,
    tags: string[],
    isStillGood: () => boolean,
  ): void {
    const { key, user, maxAge } = wanted;
    const { status, body } = response;
    const headers = listsOf(response.headers, [...KEPT_HEADERS, ...PAGING_HEADERS]);
    const read: StoredRead = {
      key,
      user,
      version: this.version,
      time,
      expiresAt: time + maxAge,
      tags,
      status,
      headers,
      body,
    };
    this.change(async (transaction) => {
      const reader = await transaction.objectStore('facts').get('reader');
      if (reader?.value === this.readerOf(user) && isStillGood()) await transaction.objectStore('reads').put(read);
    });
  }

  delete({ key }: Wanted): void {
    this.change((transaction) => transaction.objectStore('reads').delete(key));
  }

  private mark(tags: readonly string[], keepsOld: boolean): void {
    const time = this.now();
    this.change(async (transaction) => {
      const marks = transaction.objectStore('marks');
      for (const tag of tags) {
        const endedAt = keepsOld ? ((await marks.get(tag))?.endedAt ?? 0) : time;
        await marks.put({ tag, outdatedAt: time, endedAt });
      }
    });
  }

  private async claim(transaction: Transaction, user: string, time: number): Promise<void> {
    const [facts, value] = [transaction.objectStore('facts'), this.readerOf(user)];
    if ((await facts.get('reader'))?.value === value) return;
    // Another tab may be about to store what it has asked for with the last user's cookie.
    await transaction.objectStore('marks').put({ tag: ALL, outdatedAt: time, endedAt: time });
    await Promise.all([transaction.objectStore('reads').clear(), facts.put({ value }, 'reader')]);
  }

  private readerOf(user: string): string {
    return JSON.stringify([user, this.version]);
  }

  private change(work: (transaction: Transaction) => Promise<unknown>): void {
    this.database.change(['reads', 'marks', 'facts'], work).catch(this.database.warn);
  }
}

async function sweep(transaction: Transaction): Promise<void> {
  const [reads, marks] = [transaction.objectStore('reads'), transaction.objectStore('marks')];
  const expired = await reads.index('expiresAt').getAllKeys(IDBKeyRange.upperBound(Date.now()));
  await Promise.all(expired.map((key) => reads.delete(key)));
  const oldest = (await reads.index('time').openKeyCursor())?.key ?? Infinity;
  const spent = (await marks.getAll()).filter(({ outdatedAt }) => outdatedAt < Math.min(oldest, Date.now() - DAY_MS));
  await Promise.all(spent.map(({ tag }) => marks.delete(tag)));
}
