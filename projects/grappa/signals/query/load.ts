import { HttpClient, HttpEvent, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { inject } from '@angular/core';
import { recordOf } from 'ngx-grappa';
import {
  AnswerInfo,
  BrowserCache,
  callAs,
  Caller,
  DeclaredCall,
  declaredCallOf,
  EntryInfo,
  LoadListener,
  pastAllCaches,
  tick,
  Users,
  UserSource,
} from 'ngx-grappa/internal';
import { defer, EMPTY, from, isObservable, Observable, Observer, Subscription, throwError } from 'rxjs';
import { Dependencies } from './dependencies';
import { withPageHeaders } from './page-headers';

declare const ngDevMode: boolean;
declare const ngServerMode: boolean | undefined;

export type Source<T> = Observable<T> | PromiseLike<T>;

export interface LoadOptions {
  /** No cache may answer. */
  readonly asksServer?: boolean;
  /** Nobody has asked for it. */
  readonly isBackground?: boolean;
  /** Its failure leaves the value, and shows only as the `reloadError`. */
  readonly isOptional?: boolean;
  /** It adds a page to what is loaded. */
  readonly continues?: boolean;
  /** It catches up with answers that the cache has got for somebody else. */
  readonly follows?: boolean;
  /** It is the call of a new reader, and ends at the cache if the query has or is getting what that reader needs. */
  readonly isForNewReader?: boolean;
  readonly isPaced?: boolean;
  /** It starts beside a load that hangs. */
  readonly isBeside?: boolean;
  /** It takes only what the cache has. If that is nothing, a real load follows, or else it fails. */
  readonly ifNotKept?: 'load' | 'fail';
}

/** One run of a resource's function, and what its calls have said of themselves. Its numbers are ticks. */
export class Load implements LoadListener {
  readonly madeAt = tick();
  readonly subscription = new Subscription();
  options: LoadOptions = {};
  startedAt = 0;
  /** When it started, by the clock. */
  time = 0;
  /** When it gave its first value or failed. */
  endedAt = Infinity;
  /** When the last of the entries that it has met answered. */
  answeredAt = Infinity;
  /** When the oldest of those answers was asked for. */
  askedAt = this.madeAt;
  /** Milliseconds after which it counts as hanging. */
  patience = Infinity;
  isLive = false;
  isEndless = false;
  /** Somebody else has wanted a load while this one was under way. */
  isAwaited = false;
  isGivenUp = false;
  /** The user has changed, so only its failure may still show. */
  isVoid = false;
  /** For a shared query: the id of the entry that its call has met, and the answer that this gave. */
  entryId?: number;
  answer?: AnswerInfo;
  /** What the function gave last, if that was the call itself. */
  lastCall?: DeclaredCall;

  /** What the function gave for its inputs, before any query had started this load. */
  private prepared?: Observable<unknown>;
  private dependencies?: Dependencies;
  /** A Promise is sent when it is made, so its reports may come before the query. */
  private early: ((dependencies: Dependencies) => void)[] = [];
  private unanswered = 0;
  private readonly caller: { -readonly [Name in keyof Caller]: Caller[Name] } = {
    kind: 'resource',
    asksServer: false,
    isBackground: false,
    load: this,
    aroundAttempt,
  };

  /** The first load for new inputs belongs to its resource. A reload belongs to nobody else. */
  readonly owner: object;

  constructor(resource?: object) {
    this.owner = resource ?? this;
  }

  get isUnderWay(): boolean {
    return this.endedAt === Infinity && !this.subscription.closed;
  }

  /** Runs the function in the caller's reactive context, and keeps its result for `call`. It throws what that does. */
  prepare(fn: () => Source<unknown> | undefined): boolean {
    this.prepared = this.run(fn);
    return !!this.prepared;
  }

  prepareFailure(error: unknown): void {
    this.prepared = throwError(() => error);
  }

  start(dependencies: Dependencies, options: LoadOptions): void {
    Object.assign(this, { dependencies, options, startedAt: tick(), time: Date.now() });
    this.caller.asksServer = options.asksServer;
    this.caller.isBackground = options.isBackground;
    for (const report of this.early.splice(0)) report(dependencies);
  }

  /** What the function gives, subscribed to on behalf of the resource. `through` may put something else in its place. */
  call<T>(fn: () => Source<T> | undefined, through?: (call: DeclaredCall) => Observable<unknown>): Observable<T> {
    return defer(() => {
      const made = this.prepared ?? this.run(fn) ?? EMPTY;
      this.prepared = undefined;
      const source = (through && this.lastCall ? through(this.lastCall) : made) as Observable<T>;
      return new Observable<T>((subscriber) => callAs(this.caller, () => source.subscribe(subscriber)));
    });
  }

  onEntry(entry: EntryInfo): void {
    this.isLive ||= entry.isLive;
    this.patience = Math.min(this.patience, entry.patience);
    this.unanswered++;
    this.answeredAt = Infinity;
    // What asks the server by itself, as `poll` does, would answer each renewal with another.
    const isFollowed = !entry.asksServer || !!this.options.asksServer;
    this.report((dependencies) => dependencies.addEntry(entry, isFollowed));
  }

  onEntryAnswer(key: string, answer: AnswerInfo): void {
    this.askedAt = Math.min(this.askedAt, answer.askedAt);
    if (--this.unanswered <= 0) this.answeredAt = tick();
    this.report((dependencies) => dependencies.received(key, answer));
  }

  follows(key: string): boolean {
    return !!this.options.follows && this.endedAt === Infinity && this.dependencies!.has(key);
  }

  staleWhen(event: Observable<unknown>): void {
    this.report((dependencies) => dependencies.addEvent(event));
  }

  belongsTo(api: UserSource): void {
    this.report(({ apis }) => apis.add(api));
  }

  markEndless(): void {
    this.isEndless = true;
  }

  deliverTo(subscriber: Observer<unknown>): Observer<unknown> {
    return {
      next: (value) => callAs(this.caller, () => subscriber.next(value)),
      error: (error) => callAs(this.caller, () => subscriber.error(error)),
      complete: () => callAs(this.caller, () => subscriber.complete()),
    };
  }

  private run(fn: () => Source<unknown> | undefined): Observable<unknown> | undefined {
    const source = callAs(this.caller, fn);
    this.lastCall = declaredCallOf(source);
    if (!source || isObservable(source)) return source ?? undefined;
    // When the inputs change again at once, nobody will ever look at this Promise.
    source.then(null, () => undefined);
    return from(source);
  }

  private report(to: (dependencies: Dependencies) => void): void {
    if (this.dependencies) to(this.dependencies);
    else this.early.push(to);
  }
}

function aroundAttempt(
  request: HttpRequest<unknown>,
  next: HttpHandlerFn,
  http: HttpClient,
): Observable<HttpEvent<unknown>> {
  // The browser and a server-rendered page may still have the last user's answers.
  const { changedAt, leftAt } = inject(Users);
  if (leftAt || recordOf(request).asksServer) return pastAllCaches(request, next, http);
  const own = changedAt ? inject(BrowserCache).revalidate(request, http) : request;
  // This is spelled out, so that a browser's production build drops the code.
  return typeof ngServerMode === 'undefined' || ngServerMode || ngDevMode ? withPageHeaders(own, next) : next(own);
}
