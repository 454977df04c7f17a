import { DestroyRef, inject, Injectable, NgZone, PLATFORM_ID, signal, untracked } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { ACTIVITY } from 'ngx-grappa/internal';
import { Subject } from 'rxjs';
import { Connection } from '../connection';
import { CurrentUser } from '../current-user';
import { Database, Transaction } from '../store/database';
import { DATABASE, HeaderLists, StoredWrite } from '../store/format';
import { isWhole, Transitions } from './transitions';

/** How a write has left the queue, for its caller and its optimistic changes in any tab. */
export interface Ending {
  readonly id: string;
  readonly isDone: boolean;
  readonly response?: { readonly status: number; readonly headers: HeaderLists; readonly body: unknown };
}

/** What a tab tells the others. */
interface Message {
  readonly user?: string;
  /** The place of each write that has changed, by its id. With none, the tab has named that user. */
  readonly places?: readonly (readonly [string, number | undefined])[];
  readonly ids?: readonly (readonly [string, string | number])[];
  readonly ending?: Ending;
  readonly isOnline?: boolean;
}

/** A link with a temporary id, as in the browser's history, works for this long. */
const ID_LIFE_MS = 30 * 86_400_000;

/** The present user's writes: a copy of what the store has, which the tabs keep each other's up to date. */
@Injectable({ providedIn: 'root' })
export class Queue {
  /** By their ids. One that is still being stored has no place. */
  readonly writes = new Map<string, StoredWrite>();
  readonly ids = new Map<string, string | number>();
  /** Changes with each of the two. */
  readonly version = signal(0);
  /** Emits the ids of the writes that have changed, and nothing when the user has in another tab. */
  readonly changes = new Subject<readonly string[]>();
  readonly endings = new Subject<Ending>();
  user = '';
  isLoaded = true;

  private readonly database = inject(Database);
  private readonly currentUser = inject(CurrentUser);
  private readonly activity = inject(ACTIVITY);
  private readonly zone = inject(NgZone);
  private readonly connection = inject(Connection);
  private readonly channel?: BroadcastChannel;
  private last: Promise<unknown> = Promise.resolve();

  constructor() {
    this.currentUser.changes.pipe(takeUntilDestroyed()).subscribe(({ user }) => this.turnTo(user));
    if (inject(PLATFORM_ID) !== 'browser' || typeof BroadcastChannel === 'undefined') return;
    const channel = this.zone.runOutsideAngular(() => new BroadcastChannel(DATABASE));
    channel.onmessage = ({ data }: MessageEvent<Message>) => this.hear(data);
    this.channel = channel;
    this.connection.changes.pipe(takeUntilDestroyed()).subscribe((isOnline) => this.tell({ isOnline }));
    inject(DestroyRef).onDestroy(() => channel.close());
  }

  /** The write shows at once. It goes again if it cannot be stored. */
  async add(write: StoredWrite): Promise<void> {
    this.take([[write.id, write]]);
    try {
      await this.change((writes) => writes.put(write), write.user);
    } catch (error) {
      this.take([[write.id, undefined]]);
      throw error;
    }
  }

  /** Runs in one transaction, after all that was asked for before. */
  change<T>(work: (writes: Transitions) => Promise<T>, user = this.user, ending?: Ending): Promise<T> {
    return this.inTurn(async () => {
      let writes!: Transitions;
      const result = await this.database.change(['writes', 'ids', 'facts'], (transaction) => {
        writes = new Transitions(transaction, user, this.ids);
        return work(writes);
      });
      const { changed, newIds } = writes;
      if (!changed.size) return result;
      const places = [...changed].map(([id, write]) => [id, write?.place] as const);
      this.tell({ user, places, ids: [...newIds], ending });
      this.takeNews(user, [...changed], [...newIds], ending);
      return result;
    });
  }

  /** Reads all anew, as a tab may have closed before it could tell of its last change. */
  load(user = this.user): Promise<void> {
    return this.inTurn(async () => {
      const reading = this.database.read(['writes', 'ids'], (transaction) =>
        Promise.all([transaction.objectStore('writes').getAll(), transaction.objectStore('ids').getAll()]),
      );
      const [all, ids] = (await reading.catch(this.database.warn)) ?? [];
      if (user !== this.user) return;
      const stored = all ? [...this.writes.values()].filter(({ place }) => place !== undefined) : [];
      const own = (all ?? []).filter((write) => write.user === user).map(shown);
      const changed = new Map([
        ...stored.map(({ id }) => [id, undefined] as const),
        ...own.map((one) => [one.id, one] as const),
      ]);
      for (const { temporary, real } of ids ?? []) this.ids.set(temporary, real);
      this.isLoaded = true;
      this.take([...changed]);
    });
  }

  /** Resolves when all that was asked for has been done. */
  settled(): Promise<unknown> {
    return this.last;
  }

  private turnTo(user: string): void {
    this.user = user;
    this.isLoaded = !user;
    this.take([...this.writes.keys()].map((id) => [id, undefined]));
    // The tabs may share a cookie, so no tab may send for another user than the last one that was named.
    const announce = async ({ transaction }: Transitions): Promise<void> => {
      const facts = transaction.objectStore('facts');
      if ((await facts.get('user'))?.value !== user) await facts.put({ value: user }, 'user');
      if (await transaction.objectStore('writes').count()) return;
      const ids = transaction.objectStore('ids');
      const old = (await ids.getAll()).filter(({ time }) => time < Date.now() - ID_LIFE_MS);
      await Promise.all(old.map(({ temporary }) => ids.delete(temporary)));
    };
    this.change(announce).then(() => this.tell({ user, places: [] }), this.database.warn);
    if (user) void this.load(user);
  }

  private hear({ user, places, ids = [], ending, isOnline }: Message): void {
    if (isOnline) this.connection.check();
    if (!places || !user) return;
    if (!places.length) this.zone.run(() => this.currentUser.hear(user));
    const readAll = (transaction: Transaction): Promise<Changed[]> =>
      Promise.all(
        places.map(async ([id, place]): Promise<Changed> => {
          const write = place === undefined ? undefined : await transaction.objectStore('writes').get(place);
          // If it is gone by now, a later message says how it has ended.
          return [id, write ?? (place === undefined ? undefined : this.writes.get(id))];
        }),
      );
    const take = async (): Promise<void> =>
      this.takeNews(user, await this.database.read(['writes'], readAll), ids, ending);
    this.inTurn(take).catch(this.database.warn);
  }

  private takeNews(user: string, changed: readonly Changed[], ids: Message['ids'] = [], ending?: Ending): void {
    for (const [temporary, real] of ids) this.ids.set(temporary, real);
    this.take(user === this.user ? changed : [], ending);
  }

  private take(changed: readonly Changed[], ending?: Ending): void {
    for (const [id, write] of changed) {
      const own = write && shown(write);
      if (own) this.writes.set(own.id, own);
      else this.writes.delete(id);
    }
    this.zone.run(() =>
      untracked(() => {
        this.version.update((version) => version + 1);
        this.activity.next({ kind: 'outbox' });
        if (ending) this.endings.next(ending);
        this.changes.next(changed.map(([id]) => id));
      }),
    );
  }

  private tell(message: Message): void {
    try {
      this.channel?.postMessage(message);
    } catch {
      // The app has ended. The others read the store when they next send.
    }
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.zone.runOutsideAngular(() => this.last.then(work));
    this.last = result.catch(() => undefined);
    return result;
  }
}

type Changed = readonly [id: string, write: StoredWrite | undefined];

export const DAMAGED = { reason: 'refused', failure: { message: 'The stored write is damaged.' } } as const;

function shown(write: StoredWrite): StoredWrite {
  if (isWhole(write)) return write;
  const { place, id = place, label = 'A write', args } = write;
  return {
    ...write,
    ...DAMAGED,
    id: `${id}`,
    label: `${label}`,
    state: 'aside',
    args: Array.isArray(args) ? args : [],
  };
}
