import { Transaction } from '../store/database';
import { StoredFailure, StoredWrite } from '../store/format';
import { Addressed, conflict, dependsOn } from './order';
import { randomHex, RealIds } from './temp-ids';

const OVERTAKEN = 'A newer write has gone to this URL. To replace it, retry with arguments.';

/** The changes to one user's writes within one transaction. */
export class Transitions {
  /** Each write that has changed by its id, or `undefined` for one that is gone. */
  readonly changed = new Map<string, StoredWrite | undefined>();
  readonly newIds = new Map<string, string | number>();

  constructor(
    readonly transaction: Transaction,
    readonly user: string,
    private readonly ids: RealIds,
  ) {}

  async first(): Promise<StoredWrite | undefined> {
    return this.transaction.objectStore('writes').index('queue').get([this.user, 'waiting']);
  }

  /** The write as it is now, as another tab may have changed it. */
  async current({ place }: StoredWrite): Promise<StoredWrite | undefined> {
    return place === undefined ? undefined : this.transaction.objectStore('writes').get(place);
  }

  /** A write without a place goes to the end. */
  async put(write: StoredWrite): Promise<StoredWrite> {
    const stored = { ...write, place: await this.transaction.objectStore('writes').put(write) };
    this.changed.set(write.id, stored);
    return stored;
  }

  async update(write: StoredWrite, fields: Partial<StoredWrite>): Promise<void> {
    const current = await this.current(write);
    if (current) await this.put({ ...current, ...fields });
  }

  async remove({ id, place }: StoredWrite): Promise<void> {
    await this.transaction.objectStore('writes').delete(place!);
    this.changed.set(id, undefined);
  }

  async noteRealId(temporary: string, real: string | number): Promise<void> {
    await this.transaction.objectStore('ids').put({ temporary, real, time: Date.now() });
    this.newIds.set(temporary, real);
  }

  /** A write is about to go to this URL, so the earlier ones that were set aside must not follow it unasked. */
  async overtake(newer: Addressed & Pick<StoredWrite, 'place'>): Promise<void> {
    for (const write of await this.all('aside')) {
      const isOlder = write.place! < (newer.place ?? Infinity);
      if (isOlder && isWhole(write) && !write.isOvertaken && conflict(write, newer, this.ids)) {
        await this.put({ ...write, isOvertaken: true });
      }
    }
  }

  /** Sets a write aside, with those that depend on it. */
  async setAside(
    write: StoredWrite,
    fields: Pick<StoredWrite, 'reason' | 'failure' | 'cause' | 'mayHaveArrived'>,
  ): Promise<void> {
    const current = await this.current(write);
    if (!current) return;
    const aside = [await this.put({ ...current, ...fields, state: 'aside', isUnderWay: false })];
    if (!isWhole(current)) return;
    const failure: StoredFailure = { message: `It depends on ${write.label}, which was set aside.` };
    for (const later of (await this.all('waiting')).filter(isWhole)) {
      if (!aside.some((earlier) => dependsOn(later, earlier, this.ids))) continue;
      aside.push(
        await this.put({ ...later, state: 'aside', reason: 'refused', failure, cause: fields.cause ?? write.id }),
      );
    }
  }

  /** Puts a write back into the queue, with those that it has held up. It gives the reason if it may not. */
  async retry(known: StoredWrite, args: readonly unknown[] | undefined): Promise<string | undefined> {
    const write = await this.current(known);
    if (!write || (write.state === 'waiting' && !args)) return undefined;
    if (write.state === 'waiting') return 'It is still waiting. Discard it, and call the endpoint again.';
    if (write.isOvertaken && !args) {
      await this.put({ ...write, failure: { ...write.failure, message: OVERTAKEN } });
      return OVERTAKEN;
    }
    const held = (await this.all('aside')).filter(({ cause, isOvertaken }) => cause === write.id && !isOvertaken);
    const { place, ...rest } = again(write, args);
    // What the user has asked to put over a newer write has to come after that.
    if (write.isOvertaken) await this.remove(write);
    await this.put(write.isOvertaken ? rest : { ...rest, place });
    for (const one of held) await this.put(again(one, undefined));
    return undefined;
  }

  all(state: StoredWrite['state']): Promise<StoredWrite[]> {
    return this.transaction.objectStore('writes').index('queue').getAll([this.user, state]);
  }
}

/** A damaged record can be shown and discarded, but never sent. */
export function isWhole(write: StoredWrite): boolean {
  const { id, member, method, template, path, args, state } = write;
  const hasTexts = [id, member, method, template, path].every((text) => typeof text === 'string');
  return hasTexts && Array.isArray(args) && (state === 'waiting' || state === 'aside');
}

function again(write: StoredWrite, args: readonly unknown[] | undefined): StoredWrite {
  const { place, id, user, member, method, template, path, label, createdAt, creates, key, mayHaveArrived } = write;
  // A server remembers its refusal by the key, and refuses other data under a key that it knows.
  const isRepeat = mayHaveArrived && !args;
  return {
    ...{ place, id, user, member, method, template, path, label, createdAt, creates },
    args: args ?? write.args,
    key: key && (isRepeat ? key : [key[0], randomHex()]),
    state: 'waiting',
    hasWaited: true,
    mayHaveArrived: isRepeat,
  };
}
