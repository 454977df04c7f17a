import { computed, DestroyRef, effect, EffectRef, Injector, signal, untracked } from '@angular/core';
import { Subscription } from 'rxjs';
import { Load, Source } from './load';
import { Queries } from './queries';
import { Query } from './query';
import { QuerySource } from './query-source';
import { Reader, ReaderHost } from './reader';

/** What a resource or a paged list tells its observer. */
export interface Observed<Data, Value> {
  /** The user's function, whose signals are the inputs. */
  readonly call: () => Source<unknown> | undefined;
  readonly keepsPrevious?: boolean;
  /** The key under which readers share the query of what the function gave, if they may. */
  sharedKeyOf?(load: Load): string | undefined;
  /** `load` has what the function gave, and is absent if that was nothing. */
  sourceOf(load: Load | undefined, isShared: boolean): QuerySource<Data, Value>;
}

/** Runs a resource's function, and reads the query for its present inputs. */
export class QueryObserver<Data, Value> implements ReaderHost {
  readonly queries: Queries;
  /** The app's scope reads this resource, which therefore must not depend on it. */
  namesUser = false;
  /** Hears of each load that succeeds or fails. */
  listener?: (isSuccess: boolean) => void;

  private readonly version = signal(0);
  private readonly next = computed(() => this.open());
  private readonly effect: EffectRef;
  private readonly forgetOwner: () => void;
  private ends?: Subscription;
  private active?: Reader<Data, Value>;
  /** Under `keepsPrevious`: the last reader that had an outcome, while the next has none. */
  private previous?: Reader<Data, Value>;
  private followsScope = false;
  private isDestroyed = false;

  constructor(
    readonly injector: Injector,
    private readonly observed: Observed<Data, Value>,
  ) {
    this.queries = injector.get(Queries);
    const follow = (): void => {
      const reader = this.next();
      untracked(() => this.startInEffect(reader));
    };
    this.effect = effect(follow, { injector, manualCleanup: true });
    this.forgetOwner = injector.get(DestroyRef).onDestroy(() => this.end());
  }

  /** The reader of the present inputs, as a signal. */
  reader(): Reader<Data, Value> {
    const { users } = this.queries;
    this.namesUser ||= users.running.current === 'scope';
    const reader = this.isDestroyed ? new Reader<Data, Value>(this, undefined) : this.next();
    if (reader.load) untracked(() => this.startEarly(reader));
    this.version();
    // An effect is about to report the change, but the last user's data has to go at once.
    const isLeaving = this.followsScope && !this.namesUser && !!reader.query?.source.fetch && users.isChanging();
    return isLeaving ? new Reader(this, undefined, 'loading') : reader;
  }

  /** The reader whose value is on show, which under `keepsPrevious` may be that of earlier inputs. */
  shown(): Reader<Data, Value> {
    const reader = this.reader();
    if (!this.observed.keepsPrevious || reader.state().status !== 'loading') return reader;
    const earlier = reader !== this.active && this.active?.state().status !== 'loading' ? this.active : this.previous;
    const isLeaving = this.followsScope && !this.namesUser && this.queries.users.isChanging();
    return earlier?.hasValue() && !isLeaving ? earlier : reader;
  }

  /** The query of the present inputs, which starts now if it has not yet. There is none after `destroy`. */
  query(): Query<Data, Value> | undefined {
    if (this.isDestroyed) return undefined;
    return untracked(() => {
      this.queries.users.check();
      this.start(this.next());
      return this.active!.query;
    });
  }

  /** The same, if it has started. */
  startedQuery(): Query<Data, Value> | undefined {
    return untracked(() => this.reader().query);
  }

  isCurrent(reader: object): boolean {
    return untracked(this.next) === reader;
  }

  notify(): void {
    untracked(() => this.version.update((version) => version + 1));
  }

  onAnswer(isSuccess: boolean): void {
    if (this.previous && untracked(() => this.active!.state()).status !== 'loading') this.keep(undefined);
    this.listener?.(isSuccess);
  }

  onDestroy(fn: () => void): void {
    this.ends ??= new Subscription();
    this.ends.add(fn);
  }

  destroy(): void {
    if (!this.isDestroyed) this.forgetOwner();
    this.end();
  }

  private open(): Reader<Data, Value> {
    const load = new Load(this);
    try {
      return new Reader(this, load.prepare(this.observed.call) ? load : undefined);
    } catch (error) {
      // From Angular 22, a function may throw `ResourceParamsStatus.IDLE` or `.LOADING`. Earlier ones lack the class.
      const statuses = (error as object | undefined)?.constructor as { IDLE?: unknown; LOADING?: unknown } | undefined;
      if (error && error === statuses?.IDLE) return new Reader(this, undefined);
      if (error && error === statuses?.LOADING) return new Reader(this, undefined, 'loading');
      load.prepareFailure(error);
      return new Reader(this, load);
    }
  }

  private startInEffect(reader: Reader<Data, Value>): void {
    if (!this.followsScope) {
      // If the scope reads this resource, it now does so anew, and before the resource reads the scope.
      this.followsScope = true;
      this.notify();
      this.queries.users.check();
    }
    this.start(reader);
  }

  /** A reader starts in an effect, unless it is read before that and may have its value at once. */
  private startEarly(reader: Reader<Data, Value>): void {
    const { users, hydration } = this.queries;
    // The effect of a service runs after the first template that reads it. By then the server's nodes would be gone.
    if (hydration.isUnderWay) return users.running.with(users.running.current ?? 'resource', () => this.start(reader));
    const endpoint = reader.load!.lastCall?.cached;
    if (endpoint?.hasAnswered && !this.namesUser && this.observed.sharedKeyOf?.(reader.load!)) this.start(reader, true);
  }

  /** The new reader comes before the old one leaves, so a request that both need goes on. */
  private start(reader: Reader<Data, Value>, sendsNothing = false): void {
    const { queries, observed, active: former } = this;
    if (reader === former || this.isDestroyed) return;
    const { load } = reader;
    const key = load && observed.sharedKeyOf?.(load);
    const query = queries.open(key, () => new Query(observed.sourceOf(load, !!key), queries));
    if (observed.keepsPrevious && former && former.state().status !== 'loading') this.keep(former);
    Object.assign(reader, { query, load: undefined });
    this.active = reader;
    queries.retain(query);
    query.add(reader, load!, sendsNothing);
    if (former) queries.leave(former.query!, former);
    this.notify();
  }

  private keep(reader: Reader<Data, Value> | undefined): void {
    if (reader) this.queries.retain(reader.query!);
    if (this.previous) this.queries.release(this.previous.query!);
    this.previous = reader;
  }

  private end(): void {
    if (this.isDestroyed) return;
    this.isDestroyed = true;
    this.effect.destroy();
    this.ends?.unsubscribe();
    this.keep(undefined);
    if (this.active) this.queries.leave(this.active.query!, this.active);
    this.active = undefined;
    this.notify();
  }
}
