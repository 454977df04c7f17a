import { Subscription } from 'rxjs';
import { InspectedQuery } from './inspected';

// All that a query and the cache say to each other. It travels in the record of a call, and its numbers are ticks.

/** Down: what one subscription asks of the cache. */
export interface CacheControl {
  /** An old answer will do. */
  readonly acceptsStale?: boolean;
  /** The caller has no value, and would show an old one until the answer comes. */
  readonly showsOld?: boolean;
  /** Nothing may be sent, even if a filter has made a write of the request. */
  readonly sendsNothing?: boolean;
  /** Pacing applies only if this is set. */
  readonly isPaced?: boolean;
  /** Whether the caller has all that it needs of this entry. The cache then gives it nothing. */
  holds(entry: EntryInfo): boolean;
  onAnswer?(answer: AnswerInfo): void;
}

/** Up: what the cache tells the resource that has made a call. */
export interface CacheListener {
  onEntry(entry: EntryInfo): void;
  /** The resource reads this entry already, and only wants to catch up with its answer, however old that is. */
  follows(key: string): boolean;
  /** The call is about to get this answer. */
  onEntryAnswer(key: string, answer: AnswerInfo): void;
}

/** A cache entry, as one call finds it. */
export interface EntryInfo {
  readonly key: string;
  /** It changes whenever the user may have, so two calls may share a value only if they have met the same id. */
  readonly id: number;
  readonly isLive: boolean;
  /** Milliseconds after which a request counts as hanging. */
  readonly patience: number;
  readonly asksServer: boolean;
  /** The answer that it keeps for this call, of any age. */
  readonly kept: AnswerInfo | undefined;
  readonly isFresh: boolean;
  /** Keeps the entry in the cache, and tells the reader of each change since the call met it. */
  watch(reader: EntryReader): Subscription;
}

export interface AnswerInfo {
  /** Orders the answers and the values of `RestCache.set`. */
  readonly version: number;
  /** When the server was asked for it, or for the value that `set` has changed into it. */
  readonly askedAt: number;
  /** Absent for a value of `set`. */
  readonly arrivedAt?: number;
  /** The id of the entry that it was asked for under. It is absent if the answer is for its own caller alone. */
  readonly entryId: number | undefined;
}

export interface EntryReader {
  readonly query: InspectedQuery;
  onOutdated(write: WriteInfo | undefined): void;
  /** The entry has a newer answer. */
  onRenewed(answer: AnswerInfo): void;
}

export interface WriteInfo {
  /** Such as `Orders.remove (DELETE /api/orders/1)`. */
  readonly name: string;
  readonly body: unknown;
  readonly startedAt: number;
  readonly isOfMutation: boolean;
}
