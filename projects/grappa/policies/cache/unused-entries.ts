import { NgZone } from '@angular/core';
import { quietTimer } from 'ngx-grappa/internal';
import { Subscription } from 'rxjs';
import { Entry } from './entry';

/** The entries that nobody reads or waits for. They go when they expire, or to make room. */
export class UnusedEntries {
  /** Least recently used first, with the bytes that each has added. */
  private readonly all = new Map<Entry, number>();
  private bytes = 0;
  /** No entry expires before this time. */
  private nextExpiry = Infinity;
  /** Only the entries of `Live` have a timer. The others go when the cache is next used. */
  private timer = { time: Infinity, running: Subscription.EMPTY };

  /** Without a zone, as in a server render, it sets no timer. */
  constructor(
    private readonly limits: { readonly maxEntries: number; readonly maxBytes: number },
    private zone: NgZone | undefined,
    private readonly onEvict: (entry: Entry) => void,
  ) {}

  add(entry: Entry): void {
    const { maxEntries, maxBytes } = this.limits;
    const { bytes } = entry;
    if (bytes > maxBytes) return this.onEvict(entry);
    this.all.set(entry, bytes);
    this.bytes += bytes;
    this.awaitExpiry(entry);
    for (const oldest of this.all.keys()) {
      if (this.all.size <= maxEntries && this.bytes <= maxBytes) break;
      this.evict(oldest);
    }
  }

  delete(entry: Entry): void {
    this.bytes -= this.all.get(entry) ?? 0;
    if (this.all.delete(entry) && !this.all.size) this.clearTimer();
  }

  /** Lets the expired entries go. */
  sweep(spared?: Entry): void {
    const now = Date.now();
    if (now < this.nextExpiry) return;
    this.nextExpiry = Infinity;
    for (const entry of this.all.keys()) {
      if (entry.expiresAt > now || entry === spared) this.awaitExpiry(entry);
      else this.evict(entry);
    }
  }

  stop(): void {
    this.zone = undefined;
    this.clearTimer();
  }

  private evict(entry: Entry): void {
    this.delete(entry);
    this.onEvict(entry);
  }

  private awaitExpiry({ expiresAt, live }: Entry): void {
    this.nextExpiry = Math.min(this.nextExpiry, expiresAt);
    if (!live || !this.zone || expiresAt >= this.timer.time) return;
    this.clearTimer();
    const ring = (): void => {
      this.clearTimer();
      this.nextExpiry = 0;
      this.sweep();
    };
    this.timer = { time: expiresAt, running: quietTimer(this.zone, expiresAt - Date.now(), ring) };
  }

  private clearTimer(): void {
    this.timer.running.unsubscribe();
    this.timer.time = Infinity;
  }
}
