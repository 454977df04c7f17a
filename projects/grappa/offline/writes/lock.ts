import { inject, Injectable, NgZone } from '@angular/core';
import { interval } from 'rxjs';
import { Database, Transaction } from '../store/database';
import { DATABASE } from '../store/format';
import { randomHex } from './temp-ids';

const LEASE_MS = 10_000;

/** Says within a transaction whether this tab is still the one that may send. */
export type IsHeld = (transaction: Transaction) => Promise<boolean>;

/** Picks the one tab that sends. The browser frees a Web Lock when a tab closes, and a lease runs out. */
@Injectable({ providedIn: 'root' })
export class SenderLock {
  private readonly database = inject(Database);
  private readonly zone = inject(NgZone);
  private id?: string;

  /** Runs `work` as the only sender. It gives nothing if another tab has the lease. */
  async hold<T>(work: (isHeld: IsHeld) => Promise<T>): Promise<T | undefined> {
    // Pages without TLS have no locks.
    if (navigator.locks) return navigator.locks.request(DATABASE, () => work(async () => true));
    const renew = (): Promise<boolean> => this.database.change(['facts'], (transaction) => this.lease(transaction));
    if (!(await renew())) return undefined;
    const renewing = this.zone.runOutsideAngular(() =>
      interval(LEASE_MS / 4).subscribe(() => renew().catch(() => renewing.unsubscribe())),
    );
    try {
      return await work((transaction) => this.lease(transaction));
    } finally {
      renewing.unsubscribe();
      await this.database.change(['facts'], (transaction) => this.lease(transaction, 0));
    }
  }

  private async lease(transaction: Transaction, ms = LEASE_MS): Promise<boolean> {
    this.id ??= randomHex();
    const facts = transaction.objectStore('facts');
    const { value = this.id, until = 0 } = (await facts.get('lease')) ?? {};
    const left = until - Date.now();
    // More than a whole lease is left only after the clock was set back.
    if (value !== this.id && left > 0 && left <= LEASE_MS) return false;
    await facts.put({ value: this.id, until: Date.now() + ms }, 'lease');
    return true;
  }
}
