import { tick } from 'ngx-grappa/internal';
import { Load } from './load';

/** What a query knows of one resource that reads it. */
export interface QueryReader {
  /** The tick at which it came, and the id of the entry that a call has met since. */
  cameAt: number;
  entryId?: number;
  seesValue: boolean;
  hasFailed: boolean;
  /** Its resource is what the app's scope is made from. */
  readonly namesUser: boolean;
  /** Its resource has not moved on to other inputs. */
  isCurrent(): boolean;
  onAnswer(isSuccess: boolean): void;
  onAdmitted(): void;
}

/**
 * The readers that may not see the value yet. The user or a header may have changed since it was loaded, so a reader
 * sees it only once a call that was made after it came has met the same cache entry, or has brought the value itself.
 */
export class NewReaders {
  private readonly waiting = new Set<QueryReader>();
  /** Those for which no such call has been made. */
  private readonly unchecked = new Set<QueryReader>();

  get needCall(): boolean {
    return this.unchecked.size > 0;
  }

  add(reader: QueryReader): void {
    Object.assign(reader, { cameAt: tick(), entryId: undefined, seesValue: false, hasFailed: false });
    this.waiting.add(reader);
    this.unchecked.add(reader);
  }

  remove(reader: QueryReader): void {
    this.waiting.delete(reader);
    this.unchecked.delete(reader);
  }

  admit(reader: QueryReader): void {
    this.remove(reader);
    reader.seesValue = true;
  }

  /** A load has met its entry. `isShown` says that the query's value is from there. */
  meet({ startedAt, entryId }: Load, isShown: boolean): void {
    for (const reader of this.unchecked) {
      if (reader.cameAt > startedAt) break;
      this.unchecked.delete(reader);
      reader.entryId = entryId;
      if (!isShown) continue;
      this.admit(reader);
      reader.onAdmitted();
    }
  }

  /** Those whom the outcome of this load is meant for. */
  concernedBy({ startedAt, entryId: metId, answer, options, isVoid }: Load): QueryReader[] {
    const entryId = answer ? answer.entryId : metId;
    // The cache gives a load that follows what only the present readers may have.
    const isOldNews = options.follows && answer;
    return [...this.waiting].filter(
      (reader) => isVoid || (reader.cameAt < startedAt && !isOldNews) || (!!entryId && reader.entryId === entryId),
    );
  }

  /** A value has come, so a failure no longer stands. */
  forgetFailures(): void {
    for (const reader of this.waiting) reader.hasFailed = false;
  }

  fail(reader: QueryReader): void {
    this.unchecked.delete(reader);
    reader.hasFailed = true;
  }

  /** No load is under way any more, so those who have had no outcome need a call of their own. */
  checkAgain(): void {
    this.unchecked.clear();
    for (const reader of this.waiting) if (!reader.hasFailed) this.unchecked.add(reader);
  }
}
