import { NgZone, PendingTasks, signal, untracked } from '@angular/core';
import {
  Activity,
  AnswerInfo,
  ForcedState,
  CacheControl,
  EntryInfo,
  quietTimer,
  tick,
  UserChange,
  Users,
  WriteInfo,
} from 'ngx-grappa/internal';
import { Subject, Subscription } from 'rxjs';
import { Dependencies, Dependent } from './dependencies';
import { asError, noValue, takesValueAway } from './failures';
import { Load, LoadOptions } from './load';
import { Loads } from './loads';
import { NewReaders, QueryReader } from './new-readers';
import { Patch } from './patch';
import { PatchedData } from './patched-data';
import { QuerySource } from './query-source';
import { WriteLoop } from './write-loop';

// A new reader of a shared query runs its own call, because a header or the user may have changed. It sees the value
// once that call has met the same entry id, which for a hit is at once. A patch of an endpoint lies in `queries.ts`
// until an answer arrives that was asked for after its write, so a query that starts meanwhile has it too.
//
// `restResource` does not build on Angular's `resource()`, which is "loading" for a moment even when the value is
// known. A load starts in an effect. It starts at the first read only if the value may be there at once: from the
// cache, or from a page that is hydrating.

export interface QueryHost {
  readonly users: Users;
  readonly tasks: PendingTasks;
  readonly zone: NgZone;
  readonly activity: Subject<Activity>;
  readonly isOnServer: boolean;
  /** More writes are about to follow. */
  readonly isPaused: boolean;
  schedule(query: AnyQuery): void;
  isLoop(write: WriteInfo): boolean;
}

interface Failure {
  /** The one to show, and that of the last reload. */
  readonly error?: Error;
  readonly reloadError?: Error;
  /** When the later one came, as a tick and by the clock. */
  readonly at: number;
  readonly time: number;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The app holds queries of all types, and reads no value.
export type AnyQuery = Query<any, any>;

const BACKGROUND: LoadOptions = { isBackground: true };
const FOLLOW: LoadOptions = { isBackground: true, follows: true };

/** An app that calls `clear()` on each 401 would reload without end. So only a few such clears in a row count. */
const MAX_FRUITLESS_CLEARS = 2;
const CLEAR_AFTER_FAILURE_MS = 1000;

/** Loads and reloads one value for its readers. Each change ends in `update`, which decides what is due next. */
export class Query<Data, Value> implements Dependent {
  readonly readers = new Set<QueryReader>();
  readonly data: PatchedData<Data, Value>;
  readonly writeLoop: WriteLoop | undefined;
  isLoading = false;
  /** It has no call, or its user has signed out. */
  isIdle: boolean;
  /** The app has set the value. */
  isLocal = false;
  failure?: Failure;
  /** The tick of the value, or of its loss. What a reader has set before that no longer shows. */
  valueAt = 0;
  /** For the devtools: its last call, and a state that they have it show. */
  label: string;
  forced?: ForcedState;

  private readonly version = signal(0);
  private readonly dependencies = new Dependencies(this);
  private readonly newReaders = new NewReaders();
  private readonly loads = new Loads();
  private due?: LoadOptions;
  /** It has read a call under `Live`, so its value stays when a reload fails. */
  private isLive = false;
  /** When the last load that has ended was asked for. */
  private triedAt = 0;
  /** No reload has failed or is under way, so a further page may be added. */
  private isComplete = false;
  /** The value is from before the user was named, so it does not outlast a failure. */
  private isProvisional = false;
  private fruitlessClears = 0;
  private hangTimer = Subscription.EMPTY;
  private endTask?: () => void;

  constructor(
    readonly source: QuerySource<Data, Value>,
    private readonly host: QueryHost,
  ) {
    this.data = new PatchedData(source, this);
    this.writeLoop = source.isDeclared ? undefined : new WriteLoop();
    this.isIdle = !source.fetch;
    this.label = source.label;
  }

  /** Makes the caller depend on all that this shows. */
  track(): void {
    this.version();
  }

  /** `load` has the reader's call. While a load is under way and there is no value, one call serves all who come. */
  add(reader: QueryReader, load: Load, sendsNothing: boolean): void {
    const [isFirst, isCallDue] = [!this.readers.size, this.newReaders.needCall];
    this.readers.add(reader);
    this.newReaders.add(reader);
    this.isIdle = !this.source.fetch;
    const canWait = this.loads.isSeeking || (!this.data.shown && this.loads.isAnyUnderWay);
    if (this.isIdle || (canWait && isCallDue)) return;
    if (canWait) this.update();
    else this.start(load, sendsNothing ? fromCache('load') : this.forNewReader(isFirst));
  }

  remove(reader: QueryReader): void {
    this.readers.delete(reader);
    this.newReaders.remove(reader);
    if (this.readers.size) return;
    this.loads.cancel();
    this.dependencies.keepSince(Infinity);
    this.update();
  }

  /** Loads at once, unless a load is under way and does not hang. */
  reload({ asksServer, continues }: LoadOptions): boolean {
    const { running, isSeeking, timeUntilHang } = this.loads;
    if (this.isIdle || (isSeeking && !running && !this.data.shown)) return false;
    if (running && timeUntilHang > 0) {
      running.isAwaited = true;
      this.update();
      return false;
    }
    const isComplete = this.isComplete && !this.due && !!this.data.newest;
    this.start(new Load(), running ? beside(false) : { asksServer, continues: continues && isComplete });
    return true;
  }

  /** Asks the server at once. A load that is under way starts over. */
  restart(): void {
    this.loads.cancel();
    this.reload({ asksServer: true });
  }

  /** Loads in a moment, or after the load that is under way. So a burst of writes causes one more load. */
  request(options: LoadOptions): void {
    const { due = options } = this;
    this.due = {
      asksServer: due.asksServer || options.asksServer,
      isBackground: due.isBackground && options.isBackground,
      isOptional: due.isOptional && options.isOptional,
      isPaced: due.isPaced && options.isPaced,
    };
    // A page that is being added would be thrown away with the rest, and a quiet stream has nothing to show first.
    this.loads.cancel((load) => !!load.options.continues || load.isEndless);
    this.update();
  }

  loadIfDue(): void {
    const options = this.nextLoad();
    if (options && this.hasSameInputs()) this.start(new Load(), options);
    else this.update(false, false);
  }

  /** Takes a value of the app's, as Angular's resource does. */
  set(data: Data): void {
    this.loads.cancel();
    this.due = undefined;
    this.data.show({ data, askedAt: tick() });
    this.isLocal = true;
    this.failure &&= { ...this.failure, error: undefined };
    for (const reader of this.readers) this.newReaders.admit(reader);
    this.update(true);
  }

  isPatchedBy(patch: Patch): boolean {
    return (patch.isPending || !!patch.succeededAt) && this.source.isPatchedBy(patch, this.data.shown?.data);
  }

  onPatchesChanged(): void {
    this.update(true);
  }

  force(state: ForcedState | undefined): void {
    this.forced = state;
    this.update(true);
  }

  onResume(): void {
    this.update();
  }

  onOutdated(write: WriteInfo | undefined): void {
    if (!write || !this.host.isLoop(write)) this.request(BACKGROUND);
  }

  onBehind(isSet: boolean): void {
    if (isSet && this.hasSameInputs()) untracked(() => this.start(new Load(), FOLLOW));
    else this.update();
  }

  onUserChange({ api, former, isSignOut, isRefusal, isClear }: UserChange): void {
    const isOwnApi = !!api && this.dependencies.apis.has(api);
    if (api && !isOwnApi && this.source.isDeclared) return;
    if (isClear && this.isClearedInVain()) return this.loads.makeVoid();

    if (isOwnApi && isRefusal) {
      // The refusal that has ended the session is about to arrive, and stays on show.
      this.loads.makeVoid();
      this.loads.giveUpOn(() => true);
    } else this.loads.cancel();
    if (isOwnApi) this.isIdle = !!isSignOut;
    // Nobody's data is no secret, and a scope that is made from this value would change again without it.
    const namesUser = !api && !isClear && [...this.readers].some((reader) => reader.namesUser);
    this.isProvisional = !isOwnApi && (!former || namesUser);
    if (!this.isProvisional) this.forget();
    this.newReaders.checkAgain();
    this.request({ isBackground: !!this.data.shown });
  }

  private forget(): void {
    this.data.clear();
    this.dependencies.keepSince(Infinity);
    Object.assign(this, { failure: undefined, isLocal: false, triedAt: 0, valueAt: tick() });
    for (const reader of this.readers) this.newReaders.add(reader);
    this.update(true);
  }

  private isClearedInVain(): boolean {
    const hasJustFailed = !!this.failure && Date.now() - this.failure.time < CLEAR_AFTER_FAILURE_MS;
    const isFruitless = !this.data.shown && (hasJustFailed || !!this.loads.running);
    this.fruitlessClears = isFruitless ? this.fruitlessClears + 1 : 0;
    return this.fruitlessClears > MAX_FRUITLESS_CLEARS;
  }

  /** Otherwise the resource's function would give the call of its new inputs. */
  private hasSameInputs(): boolean {
    return this.source.isShared || [...this.readers].every((reader) => reader.isCurrent());
  }

  private forNewReader(isFirst: boolean): LoadOptions {
    const { asksServer = !!this.failure, isPaced = isFirst } = this.due ?? {};
    return { isForNewReader: this.source.isShared, asksServer, isPaced, isBackground: !!this.data.shown };
  }

  /** A reload that nobody has asked for waits for optimistic writes, as its answer would only be held back. */
  private dueNow(): LoadOptions | undefined {
    const { due, data } = this;
    return this.isIdle || (due?.isBackground && (data.hasPending || this.host.isPaused) && data.shown)
      ? undefined
      : due;
  }

  private nextLoad(): LoadOptions | undefined {
    const { running, isSeeking } = this.loads;
    if (!this.readers.size || this.isIdle) return undefined;
    if (this.newReaders.needCall && !isSeeking) return this.forNewReader(false);
    if (running) return this.timeUntilSecondLoad(running) > 0 ? undefined : beside(!!this.data.shown);
    if (isSeeking) return undefined;
    const due = this.dueNow() ?? (this.dependencies.isBehind ? FOLLOW : undefined);
    if (due || !this.data.needsAnswer(this.triedAt)) return due;
    return { ...BACKGROUND, asksServer: true, isOptional: !this.source.keepsData };
  }

  private timeUntilSecondLoad({ isAwaited }: Load): number {
    return isAwaited || this.dueNow() || this.dependencies.isBehind ? this.loads.timeUntilHang : Infinity;
  }

  private start(prepared: Load, options: LoadOptions): void {
    const { users } = this.host;
    users.check();
    if (this.isIdle) return;
    // A Promise that was made before a change of user was sent for the last one.
    const load = prepared.madeAt > users.changedAt ? prepared : new Load();
    this.loads.add(load);
    if (!options.isForNewReader) this.begin(load, options);
    load.start(this.dependencies, options);

    /** What a shared call emits before its response, as after `startWith`, counts only if no other value follows. */
    let early: { data: Data } | undefined;
    const observer = {
      next: (data: Data) => {
        if (this.source.isShared && !load.answer) early = { data };
        else this.receive(load, data);
      },
      error: (error: unknown) => this.fail(load, error),
      complete: () => {
        if (early && load.isUnderWay) this.receive(load, early.data);
        this.complete(load);
      },
    };
    load.subscription.add(this.source.fetch!(load, this.data.newest?.data, this.controlOf(load)).subscribe(observer));
    this.label = load.lastCall?.call.label ?? this.label;
    this.update();
  }

  /** A real load takes over what was due. */
  private begin(load: Load, { continues, follows }: LoadOptions): void {
    this.writeLoop?.onStart(load);
    if (continues) return;
    this.loads.cancel(({ isUnderWay }) => !isUnderWay);
    this.dependencies.catchUp();
    if (!follows) this.due = undefined;
    this.isComplete = false;
  }

  /** What the call of a shared query says to the cache. */
  private controlOf(load: Load): CacheControl {
    const { isPaced, ifNotKept } = load.options;
    const control = {
      isPaced,
      sendsNothing: !!ifNotKept,
      acceptsStale: false,
      showsOld: load.options.isForNewReader && !this.data.shown,
      onAnswer: (answer: AnswerInfo) => (load.answer = answer),
      holds: (entry: EntryInfo): boolean => {
        const isShown = this.data.shown?.answer?.entryId === entry.id;
        load.entryId = entry.id;
        this.newReaders.meet(load, isShown);
        if (!load.options.isForNewReader) return false;
        if (this.endsAtCache(load, entry, isShown)) return true;

        load.options = { ...load.options, isForNewReader: false };
        this.begin(load, load.options);
        // An old answer shows first, and a request follows it.
        control.acceptsStale = !isShown;
        if (!isShown && entry.kept && (entry.asksServer ? ifNotKept : !entry.isFresh)) this.due = BACKGROUND;
        this.update();
        return false;
      },
    };
    return control;
  }

  /** Ends the call of a new reader, unless that has to bring an answer. `isShown` says that the reader has a value. */
  private endsAtCache(load: Load, entry: EntryInfo, isShown: boolean): boolean {
    const { ifNotKept } = load.options;
    const { running } = this.loads;
    const isFresh = entry.isFresh && !entry.asksServer && !this.failure;
    if (running?.entryId === entry.id) running.isAwaited = true;
    else if (!isShown || !isFresh || entry.kept!.version !== this.data.newest!.answer?.version) {
      const mayLoad = isShown ? !ifNotKept && !this.due && !this.data.hasPending : !ifNotKept || !!entry.kept;
      if (mayLoad) return false;
      if (!isShown && ifNotKept === 'fail') this.fail(load, noValue(this.source.label));
      else this.request({ asksServer: !!this.failure, isBackground: isShown, isPaced: !this.data.shown });
      if (!isShown) this.newReaders.checkAgain();
    }
    this.loads.cancel((other) => other === load);
    this.update();
    return true;
  }

  private receive(load: Load, data: Data): void {
    this.host.users.check();
    if (load.subscription.closed) return;
    if (load.isVoid) return this.replaceVoid();
    const { answer, options } = load;
    const readers = this.newReaders.concernedBy(load);
    // A list is as old as its oldest page.
    const askedAt = Math.min(answer?.askedAt ?? load.askedAt, options.continues ? this.data.newest!.askedAt : Infinity);

    if (overlap(this.data.newest?.answer, answer) && !readers.length && !options.isBeside) {
      // The two requests overlapped, so either may hold the newer data. Ask again.
      this.due = { ...BACKGROUND, asksServer: true };
    } else {
      const isSet = answer && !answer.arrivedAt;
      if (isSet) this.data.show({ data, askedAt, answer });
      else this.data.receive({ data, askedAt, answer }, readers.length > 0);
      this.isLive ||= load.isLive;
      this.valueAt = Math.max(this.valueAt, answer?.version ?? load.startedAt);
    }
    if (load.isUnderWay && !options.continues) this.dependencies.keepSince(load.madeAt);
    this.loads.cancel((other) => other.startedAt < load.startedAt);
    for (const reader of readers) this.newReaders.admit(reader);
    this.newReaders.forgetFailures();
    Object.assign(this, { failure: undefined, isLocal: false, isProvisional: false, isComplete: true });
    this.end(load, askedAt, true);
  }

  private fail(load: Load, thrown: unknown): void {
    const { source, failure } = this;
    const { continues, isOptional } = load.options;
    if (load.subscription.closed) return;
    if (load.isVoid && isOptional) return this.replaceVoid();
    const error = asError(thrown, source.label);
    const isLost = this.isProvisional || takesValueAway(thrown, load.options);
    const keepsData = !!this.data.newest && !isLost && (isOptional || this.isLive || source.keepsData);
    this.failure = {
      error: keepsData && isOptional ? failure?.error : error,
      reloadError: this.triedAt && !continues ? error : failure?.reloadError,
      at: tick(),
      time: Date.now(),
    };
    if (!keepsData) {
      this.data.show(undefined);
      this.dependencies.keepSince(load.madeAt);
    }
    if (isLost) this.valueAt = tick();
    this.isLocal = false;
    for (const reader of this.newReaders.concernedBy(load)) this.newReaders.fail(reader);
    this.loads.giveUpOn((other) => other.startedAt < load.startedAt);
    this.loads.cancel((other) => other === load || (isLost && other.isGivenUp));
    this.end(load, load.startedAt, false);
  }

  private complete(load: Load): void {
    const { isUnderWay, isEndless, entryId, options } = load;
    // A server render skips a feed.
    if (isUnderWay && isEndless && this.host.isOnServer) return;
    const wasDropped = isUnderWay && this.source.isShared && options.isPaced && !entryId;
    if (isUnderWay && !wasDropped) return this.fail(load, noValue(this.source.label));
    this.loads.cancel((other) => other === load);
    // Pacing has dropped the call, but the cache may have its answer.
    if (wasDropped) this.start(new Load(), fromCache('fail'));
  }

  private replaceVoid(): void {
    this.loads.cancel(({ isVoid }) => isVoid);
    this.request({});
  }

  private end(load: Load, askedAt: number, isSuccess: boolean): void {
    load.endedAt = Math.min(load.endedAt, tick());
    if (!load.options.continues) this.triedAt = Math.max(this.triedAt, askedAt);
    if (!this.loads.isAnyUnderWay) this.newReaders.checkAgain();
    for (const reader of this.readers) reader.onAnswer(isSuccess);
    this.update(true);
  }

  private update(hasChanged = false, schedules = true): void {
    const { host } = this;
    const [{ running, isSeeking }, next] = [this.loads, this.nextLoad()];
    if (next && schedules) host.schedule(this);

    this.hangTimer.unsubscribe();
    const wait = running && !next && !host.isOnServer ? this.timeUntilSecondLoad(running) : Infinity;
    if (wait < Infinity) this.hangTimer = quietTimer(host.zone, wait, () => this.update());

    const isLoading = isVisible(running?.options) || isVisible(next) || !!this.dueNow();
    if (hasChanged || isLoading !== this.isLoading) untracked(() => this.version.update((version) => version + 1));
    this.isLoading = isLoading;
    if (host.activity.observed) host.activity.next({ kind: 'queries' });

    const { endTask } = this;
    const isBusy = !!next || (running ? !running.isEndless : isSeeking);
    this.endTask = isBusy ? (endTask ?? host.tasks.add()) : undefined;
    if (!isBusy) endTask?.();
  }
}

function fromCache(ifNotKept: LoadOptions['ifNotKept']): LoadOptions {
  return { isForNewReader: true, isBackground: true, ifNotKept };
}

function beside(isBackground: boolean): LoadOptions {
  return { asksServer: true, isBeside: true, isBackground };
}

/** Whether such a load shows as one. */
function isVisible(options: LoadOptions | undefined): boolean {
  return !!options && !options.follows && !options.isForNewReader;
}

function overlap(earlier: AnswerInfo | undefined, later: AnswerInfo | undefined): boolean {
  return !!later?.arrivedAt && later.askedAt > (earlier?.askedAt ?? 0) && later.askedAt < (earlier?.arrivedAt ?? 0);
}
