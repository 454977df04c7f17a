import { HttpResponse } from '@angular/common/http';
import { AnswerInfo, CachedEndpoint, EntryReader, tick, WriteInfo } from 'ngx-grappa/internal';
import { Observable, Subscription } from 'rxjs';
import type { Read } from './read';
import { sizeOf } from './size-of';
import { Events } from './watcher/after-write';
import { Target } from './watcher/target';
import { targetsOf, Trace } from './watcher/watcher';

/** A value of `RestCache.set`. It is what the endpoint emits, and so past all that converts a response. */
export interface Given {
  readonly value: unknown;
  readonly by: CachedEndpoint;
}

/** A response, a failure, or a value from `RestCache.set`. */
export interface Answer extends AnswerInfo {
  /** When it came, by the clock. */
  readonly time: number;
  readonly response?: HttpResponse<unknown>;
  readonly failure?: unknown;
  readonly given?: Given;
  /** The credentials of the call that has fetched it, which it may quote. */
  readonly secrets?: ReadonlySet<string>;
  /** Later callers may get it. Otherwise it stays only for the present readers. */
  isKept: boolean;
  bytes?: number;
}

/** A request that is under way. */
export interface JoinableRequest extends Trace {
  /** The read that has sent it, and when by the clock. */
  readonly read: Read;
  readonly time: number;
  readonly events: Events;
  /** Set before the events tell of it. */
  readonly answer?: Answer;
  /** Emits when its answer turns out to be for its sender alone. */
  readonly unshared: Observable<void>;
  readonly isShared: boolean;
}

/** Whose entry it is. Both are `''` if nobody is named. */
export interface Owner {
  readonly scope: string;
  readonly user: string;
}

/** All that is known of one request of one user. */
export class Entry {
  /** See `EntryInfo.id`. */
  id = tick();
  readonly tags = new Set<string>();
  readonly readers = new Set<EntryReader>();
  answer?: Answer;
  /** The values of `set` since that answer, by endpoint, as endpoints may convert one response differently. */
  readonly given = new Map<string, Answer>();
  /** The request that callers may join, and whose answer is going to be kept. */
  request?: JoinableRequest;
  /** Where the last answer came from, once the interceptors had had their say. */
  sentTo: readonly Target[] = [];
  /** Under `Live`, an outdated answer stays to be shown while it is renewed. */
  live?: { readonly kind: object; readonly ttl: number };
  outdatedAt = 0;
  outdatedBy?: string;
  /** For how long it stays once nobody uses it, and when that time ends. */
  keep = 0;
  expiresAt = 0;
  private reloadTime = -Infinity;
  private reloading = Subscription.EMPTY;

  constructor(
    readonly key: string,
    /** For the devtools. */
    readonly about: { readonly endpoint: string; readonly url: string },
    readonly owner: Owner,
    /** Absent for a hand-written method. */
    readonly target: Target | undefined,
  ) {}

  get isInUse(): boolean {
    return !!this.request || this.readers.size > 0;
  }

  get isNamed(): boolean {
    return !!(this.owner.scope || this.owner.user);
  }

  get answers(): Answer[] {
    return this.answer ? [this.answer, ...this.given.values()] : [...this.given.values()];
  }

  get targets(): Target[] {
    const underWay = this.request ? targetsOf(this.request) : [];
    return [...(this.target ? [this.target] : []), ...this.sentTo, ...underWay];
  }

  get bytes(): number {
    for (const answer of this.answers) answer.bytes ??= sizeOf(answer.given ? answer.given.value : answer.response);
    return this.answers.reduce((sum, { bytes }) => sum + bytes!, this.key.length);
  }

  /** The newest answer for an endpoint, whoever it is for. */
  latest(endpoint: CachedEndpoint | undefined): Answer | undefined {
    return (endpoint && this.given.get(endpoint.id)) ?? this.answer;
  }

  isForLaterCallers(answer: Answer): boolean {
    return answer.isKept && answer.entryId === this.id;
  }

  /** It is infinite for what is outdated, or comes from a clock that has been set back. */
  ageOf(answer: Answer): number {
    const age = answer.version > this.outdatedAt ? Date.now() - answer.time : Infinity;
    return age < 0 ? Infinity : age;
  }

  /** Takes a response from before this page, which is older than each write and never fresh. */
  restore(response: HttpResponse<unknown>): void {
    this.answer = {
      response,
      version: tick(),
      askedAt: 1,
      arrivedAt: 1,
      time: -Infinity,
      entryId: this.id,
      isKept: true,
    };
    this.use();
  }

  /** From now on, no new caller gets an answer that it has. */
  endAnswers(): void {
    this.id = tick();
  }

  /** The same for the request under way, which goes on for its own callers. */
  end(): void {
    this.endAnswers();
    this.request = undefined;
  }

  forget(): void {
    this.end();
    this.answer = undefined;
    this.given.clear();
  }

  outdate(cause: string): void {
    if (this.live) this.request = undefined;
    else this.end();
    this.outdatedAt = tick();
    this.outdatedBy = cause;
  }

  reloadReaders(write?: WriteInfo): void {
    for (const reader of [...this.readers]) reader.onOutdated(write);
  }

  /** Reloads the readers now, or else once `ttl` has passed since this last did. */
  reloadReadersSoon(write: WriteInfo, after: (ms: number, fn: () => void) => Subscription): void {
    if (!this.live || !this.readers.size || !this.reloading.closed) return;
    const reload = (): void => {
      this.reloading.unsubscribe();
      this.reloadTime = Date.now();
      this.reloadReaders(write);
    };
    const passed = Math.abs(Date.now() - this.reloadTime);
    if (passed >= this.live.ttl) reload();
    else this.reloading = after(this.live.ttl - passed, reload);
  }

  tellOfAnswer(answer: Answer): void {
    for (const reader of [...this.readers]) reader.onRenewed(answer);
  }

  removeReader(reader: EntryReader): void {
    this.readers.delete(reader);
    if (this.readers.size) return;
    this.reloading.unsubscribe();
    if (this.live) this.use();
  }

  use(): void {
    this.expiresAt = Date.now() + this.keep;
  }
}
