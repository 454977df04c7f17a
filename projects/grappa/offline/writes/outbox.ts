import { computed, inject, Injectable, Signal } from '@angular/core';
import { GrappaError } from 'ngx-grappa';
import { copy } from 'ngx-grappa/internal';
import { Connection } from '../connection';
import { StoredWrite } from '../store/format';
import { Queue } from './queue';
import { checkStorable } from './queued-call';
import { Sender } from './sender';
import { newTempId } from './temp-ids';

/**
 * A write in the outbox.
 *
 * @example
 * const isConflict = ({ failure }: OutboxEntry) => failure?.status === 409;
 */
export interface OutboxEntry {
  readonly id: string;
  /** `Class.member`. A production build shortens the class's name, so tell writes apart by `member`. */
  readonly label: string;
  readonly member: string;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only the app knows which member takes what.
  readonly args: readonly any[];
  /** In milliseconds since 1970. */
  readonly createdAt: number;
  /** `'unsure'` means that the server may have applied it. */
  readonly reason?: 'refused' | 'unsure';
  /** `failureOf` and `setServerErrors` take it. It has no status if nothing was sent. */
  readonly failure?: { readonly message: string; readonly status?: number; readonly body?: unknown };
  /** A newer write has gone to its URL, so only a `retry` with arguments sends it. */
  readonly isOvertaken?: boolean;
}

/**
 * The present user's `Queued` writes that the server does not have yet, from all tabs.
 *
 * @example
 * const isSaved = () => !inject(Outbox).waiting().length;
 */
@Injectable({ providedIn: 'root' })
export class Outbox {
  private readonly queue = inject(Queue);
  private readonly sender = inject(Sender);
  private readonly entries = new WeakMap<StoredWrite, OutboxEntry>();

  /** In the order in which they are going to be sent. */
  readonly waiting: Signal<readonly OutboxEntry[]> = this.listOf('waiting');
  /** Those that were set aside. They stay until `retry` or `discard`. */
  readonly failed: Signal<readonly OutboxEntry[]> = this.listOf('aside');
  /** False from a request that has found no server until the API answers again. */
  readonly isOnline: Signal<boolean> = inject(Connection).isOnline.asReadonly();

  /** An id for an item that the server has yet to create. */
  tempId(): string;
  tempId(kind: 'number'): number;
  tempId(kind: 'string' | 'number' = 'string'): string | number {
    return newTempId(kind);
  }

  /**
   * Puts a failed write back into the queue, with those that it has held up. `args` replace its arguments. For a write
   * that waits, it ends the backoff. Nobody has to await it.
   */
  retry(id: string, args?: readonly unknown[]): Promise<void> {
    const { queue } = this;
    const retry = async (): Promise<void> => {
      const write = queue.writes.get(id);
      if (!write) return;
      if (args) checkStorable(write.label, args);
      const own = args && copy(args);
      const problem = await queue.change((writes) => writes.retry(write, own));
      if (problem) throw new GrappaError('argument', `${write.label}: ${problem}`);
      this.sender.hurry();
    };
    const result = retry();
    result.catch(() => undefined);
    return result;
  }

  /** Drops a write for good. One that is being sent may still arrive. */
  async discard(id: string): Promise<void> {
    const { queue } = this;
    await queue.settled();
    const write = queue.writes.get(id);
    if (write) await queue.change((writes) => writes.remove(write), write.user, { id, isDone: false });
  }

  private listOf(wanted: StoredWrite['state']): Signal<readonly OutboxEntry[]> {
    return computed(() => {
      this.queue.version();
      const writes = [...this.queue.writes.values()].filter(({ state }) => state === wanted);
      const placeOf = ({ place = Number.MAX_SAFE_INTEGER }: StoredWrite): number => place;
      return writes.sort((a, b) => placeOf(a) - placeOf(b)).map((write) => this.entryOf(write));
    });
  }

  private entryOf(write: StoredWrite): OutboxEntry {
    const { id, label, member, args, createdAt, reason, failure, isOvertaken } = write;
    if (!this.entries.has(write)) {
      this.entries.set(write, { id, label, member, args: copy(args), createdAt, reason, failure, isOvertaken });
    }
    return this.entries.get(write)!;
  }
}
