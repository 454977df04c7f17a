import { AnswerInfo, EntryInfo, InspectedQuery, tick, UserSource, WriteInfo } from 'ngx-grappa/internal';
import { Observable, Subscription } from 'rxjs';

export interface Dependent extends InspectedQuery {
  onOutdated(write: WriteInfo | undefined): void;
  /** An entry has an answer that the query lacks, or a value of `RestCache.set`. */
  onBehind(isSet: boolean): void;
}

interface Watch {
  metAt: number;
  isFollowed: boolean;
  readonly subscription: Subscription;
}

/** What the value of a query was made from: cache entries, the events of `staleWhen`, and sign-ins. */
export class Dependencies {
  readonly apis = new Set<UserSource>();
  /** By the key of an entry, or by an event. */
  private readonly watches = new Map<unknown, Watch>();
  /** The version that each entry has, where the query has not received that. */
  private readonly unseen = new Map<string, number>();

  constructor(private readonly query: Dependent) {}

  get isBehind(): boolean {
    return this.unseen.size > 0;
  }

  has(key: string): boolean {
    return this.watches.has(key);
  }

  addEntry(entry: EntryInfo, isFollowed: boolean): void {
    const { key } = entry;
    const { query } = this;
    const onRenewed = ({ version, arrivedAt }: AnswerInfo): void => {
      if (arrivedAt && !this.watches.get(key)?.isFollowed) return;
      this.unseen.set(key, version);
      query.onBehind(!arrivedAt);
    };
    const onOutdated = (write: WriteInfo | undefined): void => query.onOutdated(write);
    this.watch(key, () => entry.watch({ query, onOutdated, onRenewed })).isFollowed = isFollowed;
  }

  addEvent(event: Observable<unknown>): void {
    this.watch(event, () => event.subscribe(() => this.query.onOutdated(undefined)));
  }

  received(key: string, { version }: AnswerInfo): void {
    if (version >= this.unseen.get(key)!) this.unseen.delete(key);
  }

  /** A load is starting, which reads all entries anew. */
  catchUp(): void {
    this.unseen.clear();
  }

  /** Lets go of all that no call has met since then. */
  keepSince(time: number): void {
    for (const [key, { metAt, subscription }] of this.watches) {
      if (metAt > time) continue;
      this.watches.delete(key);
      this.unseen.delete(key as string);
      subscription.unsubscribe();
    }
  }

  private watch(key: unknown, subscribe: () => Subscription): Watch {
    const known = this.watches.get(key);
    const watch = known ?? { metAt: 0, isFollowed: true, subscription: new Subscription() };
    watch.metAt = tick();
    if (!known) {
      this.watches.set(key, watch);
      watch.subscription.add(subscribe());
    }
    return watch;
  }
}
