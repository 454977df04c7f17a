import { ResourceStatus } from '@angular/core';
import { tick } from 'ngx-grappa/internal';
import { Load } from './load';
import { QueryReader } from './new-readers';
import { Query } from './query';

export interface ReaderState {
  readonly status: ResourceStatus;
  readonly error?: Error;
  /** The failure of the last reload, until a load succeeds. */
  readonly reloadError?: Error;
}

export interface ReaderHost {
  readonly namesUser: boolean;
  isCurrent(reader: object): boolean;
  /** What the reader shows has changed, though its query has not. */
  notify(): void;
  onAnswer(isSuccess: boolean): void;
}

/** What one resource sees of the query for one set of its inputs. `state` and `value` read signals. */
export class Reader<Data, Value> implements QueryReader {
  /** It has one from its start on. */
  query?: Query<Data, Value>;
  cameAt = 0;
  entryId?: number;
  seesValue = false;
  hasFailed = false;
  /** A value that is this reader's alone, until the query has one that was asked for later. */
  private own?: { readonly value: Value; readonly setAt: number };

  constructor(
    private readonly host: ReaderHost,
    /** Has what the function gave, until the reader starts. */
    public load: Load | undefined,
    /** Its status while it has nothing to show and nothing to load. */
    private readonly emptyStatus: 'idle' | 'loading' = 'idle',
  ) {}

  get namesUser(): boolean {
    return this.host.namesUser;
  }

  /** Whether it has a value of the query's, or of its own. */
  hasValue(): boolean {
    this.query?.track();
    if (this.query?.forced) return false;
    return !!this.local() || (this.seesValue && !!this.query!.data.shown);
  }

  state(): ReaderState {
    const { query } = this;
    const hasValue = this.hasValue();
    if (!query) return { status: this.load ? 'loading' : this.emptyStatus };
    if (query.forced) return query.forced;
    // A failure from before it came, or of another user's load, is not its own.
    const isOwn = (this.seesValue || this.hasFailed) && (query.failure?.at ?? 0) > this.cameAt;
    const { error, reloadError } = (isOwn && query.failure) || {};
    if (this.local()) return { status: 'local', reloadError };
    if (!hasValue && !error) return { status: query.isIdle ? this.emptyStatus : 'loading', reloadError };
    const shown = hasValue && !query.source.keepsData ? undefined : error;
    if (query.isLoading) return { status: 'reloading', error: shown, reloadError };
    if (!hasValue) return { status: 'error', error, reloadError };
    return { status: query.isLocal ? 'local' : 'resolved', error: shown, reloadError };
  }

  /** With the optimistic changes, or with only those that can no longer fail. */
  value(isSettled = false): Value | undefined {
    const { query } = this;
    query?.track();
    if (query?.forced) return undefined;
    const local = this.local();
    if (local || !query || (query.source.isShared && !this.seesValue)) return local?.value;
    return isSettled ? query.data.settled() : query.data.value();
  }

  setOwn(value: Value): void {
    this.own = { value, setAt: tick() };
    this.host.notify();
  }

  isCurrent(): boolean {
    return this.host.isCurrent(this);
  }

  onAnswer(isSuccess: boolean): void {
    this.host.onAnswer(isSuccess);
  }

  onAdmitted(): void {
    this.host.notify();
    this.onAnswer(true);
  }

  private local(): { readonly value: Value } | undefined {
    return this.own && this.own.setAt > this.query!.valueAt ? this.own : undefined;
  }
}
