import { DestroyRef, inject, Injectable, NgZone, untracked } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { quietTimer, Users } from 'ngx-grappa/internal';
import { filter, merge, Subscription } from 'rxjs';
import { backoff, Connection } from '../connection';
import { CurrentUser } from '../current-user';
import { Database } from '../store/database';
import { StoredWrite } from '../store/format';
import { Delivery, MAX_WAIT_MS } from './delivery';
import { Endpoints } from './endpoints';
import { IsHeld, SenderLock } from './lock';
import { neededIds } from './order';
import { DAMAGED, Queue } from './queue';
import { isWhole, Transitions } from './transitions';
import { mayGoTwice } from './verdict';

/** A write that is older than this at its turn has waited, whatever for. */
const FRESH_MS = 2000;
/** How often a tab asks for the lease of another, and tries a store that has failed. */
const ASK_AGAIN_MS = 2000;

const CLOSED = 'The page was closed while it was being sent.';

/** Milliseconds until it is worth another look. Without any, only news are. */
type Rest = { readonly ms?: number };

/** Sends the present user's writes in order, one at a time, while this tab has the lock. */
@Injectable({ providedIn: 'root' })
export class Sender {
  private readonly queue = inject(Queue);
  private readonly user = inject(CurrentUser);
  private readonly connection = inject(Connection);
  private readonly endpoints = inject(Endpoints);
  private readonly delivery = inject(Delivery);
  private readonly lock = inject(SenderLock);
  private readonly database = inject(Database);
  private readonly zone = inject(NgZone);
  private timer = Subscription.EMPTY;
  private isRunning = false;
  private hasNews = false;
  /** Something has happened that may have mended the last failure, so its backoff no longer counts. */
  private isHopeful = false;
  /** The server has just answered, which a probe would only confirm. */
  private answeredBy?: string;
  private isStopped = false;

  constructor() {
    const { connection, queue } = this;
    queue.changes.pipe(takeUntilDestroyed()).subscribe(() => this.wake());
    connection.changes.pipe(filter(Boolean), takeUntilDestroyed()).subscribe(() => this.wake());
    merge(connection.hints, inject(Users).changes)
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.hurry());
    inject(DestroyRef).onDestroy(() => {
      this.isStopped = true;
      this.timer.unsubscribe();
    });
  }

  hurry(): void {
    this.isHopeful = true;
    this.wake();
  }

  private wake(): void {
    this.hasNews = true;
    if (!this.isRunning) this.zone.runOutsideAngular(() => this.run());
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    while (this.hasNews && !this.isStopped && this.hasWaiting()) {
      this.hasNews = false;
      this.timer.unsubscribe();
      const rest = await this.lock.hold((isHeld) => this.drain(isHeld)).catch(this.database.warn);
      const { ms } = rest ?? { ms: ASK_AGAIN_MS };
      if (ms !== undefined && !this.isStopped) this.timer = quietTimer(this.zone, ms, () => this.wake());
    }
    this.isRunning = false;
    this.isHopeful = false;
  }

  private hasWaiting(): boolean {
    for (const { state, place } of this.queue.writes.values()) if (state === 'waiting' && place) return true;
    return false;
  }

  private async drain(isHeld: IsHeld): Promise<Rest> {
    const { user } = this.queue;
    this.answeredBy = undefined;
    while (!this.isStopped && user && this.user.now() === user) {
      const write = await this.queue.change((writes) => this.next(writes, isHeld), user);
      const rest = write ? await this.sendWhenDue(write, isHeld) : {};
      if (!rest) continue;
      // The tab that has sent the last one may have closed before it could say so.
      if (!write && this.hasWaiting()) await this.catchUp();
      return rest;
    }
    return {};
  }

  /** The first write that waits and can be sent. Those before it that cannot are set aside. */
  private async next(writes: Transitions, isHeld: IsHeld): Promise<StoredWrite | undefined> {
    if (!(await isHeld(writes.transaction))) return undefined;
    for (let write = await writes.first(); write; write = await writes.first()) {
      if (!isWhole(write)) await writes.setAside(write, DAMAGED);
      else if (write.isUnderWay && !mayGoTwice(write)) {
        await writes.setAside(write, { reason: 'unsure', failure: { message: CLOSED }, mayHaveArrived: true });
      } else {
        const needed = await this.missingId(write, writes);
        if (!needed) return write.isUnderWay ? { ...write, mayHaveArrived: true, hasWaited: true } : write;
        const cause = (await writes.all('aside')).find(({ creates }) => creates === needed)?.id;
        const failure = { message: 'It holds the temporary id of an item that was not created.' };
        await writes.setAside(write, { reason: 'refused', failure, cause });
      }
    }
    return undefined;
  }

  /** The message with a real id may still be on its way from the tab that has learnt it. */
  private async missingId(write: StoredWrite, { transaction }: Transitions): Promise<string | undefined> {
    const { ids } = this.queue;
    for (const temporary of neededIds(write, ids)) {
      const stored = await transaction.objectStore('ids').get(temporary);
      if (!stored) return temporary;
      ids.set(temporary, stored.real);
    }
    return undefined;
  }

  /** Gives nothing if the next write may follow. */
  private async sendWhenDue(write: StoredWrite, isHeld: IsHeld): Promise<Rest | undefined> {
    const { queue, connection } = this;
    const { user, hasWaited, retryAt = 0, notBefore = 0 } = write;
    const wait = async (rest: Rest): Promise<Rest> => {
      if (!hasWaited) await queue.change((writes) => writes.update(write, { hasWaited: true }), user);
      return rest;
    };
    const ms = Math.max(timeUntil(notBefore, MAX_WAIT_MS), this.isHopeful ? 0 : timeUntil(retryAt, backoff(Infinity)));
    if (ms > 0) return { ms };

    const endpoints = this.endpoints.of(write);
    const target = endpoints[0] && {
      http: endpoints[0].site.ɵhttp,
      url: encodeURI(write.path.replace(/\/[^/]*(tmp-|-8999).*/, '')),
    };
    const origin = /^(\w+:)?\/\/[^/]*/.exec(write.path)?.[0] ?? '';
    const isInDoubt = hasWaited || !untracked(connection.isOnline) || Math.abs(Date.now() - write.createdAt) > FRESH_MS;
    const needsProbe = connection.isCutOff || (isInDoubt && this.answeredBy !== origin);
    // Once a probe has failed, the connection looks for the server, and says when it has found it.
    if (target && needsProbe && (connection.isLooking || !(await connection.probe(target)))) return wait({});

    const begin = async (writes: Transitions): Promise<boolean> => {
      const named = await writes.transaction.objectStore('facts').get('user');
      if (named?.value !== user || this.user.now() !== user || !(await isHeld(writes.transaction))) return false;
      if ((await writes.first())?.id !== write.id) return false;
      await writes.update(write, { isUnderWay: true, mayHaveArrived: write.mayHaveArrived });
      await writes.overtake(write);
      return true;
    };
    if (!(await queue.change(begin, user))) return wait({});
    this.isHopeful = false;
    const verdict = await this.delivery.deliver(write, endpoints);
    const isAnswered = verdict.is === 'done' || (verdict.is === 'refused' && !!verdict.failure.status);
    this.answeredBy = isAnswered ? origin : undefined;
    if (isAnswered) connection.set(true);
    const isLost =
      verdict.is === 'waiting' ? verdict.isOutOfReach : verdict.is === 'unsure' && verdict.failure.status !== 500;
    if (isLost) connection.lose(target!);
    return undefined;
  }

  private async catchUp(): Promise<void> {
    const { hasNews } = this;
    await this.queue.load();
    // What it has found is what the store has, so only a write that still waits is news.
    this.hasNews = hasNews;
  }
}

/** More than `most` is left only after the clock was set back. */
function timeUntil(time: number, most: number): number {
  const left = time - Date.now();
  return left > most ? 0 : left;
}
