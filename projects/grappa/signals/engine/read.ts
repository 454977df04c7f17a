import { untracked } from '@angular/core';
import { ɵcollectReads } from 'ngx-grappa';
import { defer, EMPTY, from, isObservable, mergeAll, Observable, ReplaySubject, take, throwError } from 'rxjs';
import { Owners } from './owners';

export type Source<T> = Observable<T> | PromiseLike<T>;

/** The call that a resource's function gave for one set of inputs, through all its reloads. */
export class Read<T> {
  private staleSignals = new ReplaySubject<Observable<unknown>>();
  readonly owners = new Owners();
  /** Whether a failure is on show, and so nobody's data. */
  hasFailed = false;
  private unused?: Observable<T>;

  private constructor(private readonly call: () => Source<T> | undefined) {}

  /** Runs the function, in the caller's reactive context. When that gives no call, neither does this. */
  static of<T>(call: () => Source<T> | undefined): Read<T> | undefined {
    const read = new Read(call);
    read.unused = read.make(call);
    return read.unused && read;
  }

  /** The call itself. */
  start(): Observable<T> {
    const { unused } = this;
    this.unused = undefined;
    if (unused) return this.collected(unused);
    // A Promise cannot be subscribed to again, so a reload calls the function again.
    this.staleSignals = new ReplaySubject();
    return this.further(this.call);
  }

  /** Another call that belongs to the same result, such as that of a later page. */
  further(call: () => Source<T> | undefined): Observable<T> {
    return defer(() => this.collected(untracked(() => this.make(call)) ?? EMPTY));
  }

  /** Emits once, when a tag that was read since `start` is invalidated. */
  stale(): Observable<unknown> {
    return this.staleSignals.pipe(mergeAll(), take(1));
  }

  /** A Promise that nobody has looked at yet is already under way, for the user of that time. */
  forgetUnused(): void {
    this.unused = undefined;
  }

  private make(call: () => Source<T> | undefined): Observable<T> | undefined {
    try {
      const source = this.collect(call);
      // When the inputs change again at once, nobody will ever look at this Promise.
      if (source && !isObservable(source)) source.then(null, () => undefined);
      return source ? from(source) : undefined;
    } catch (error) {
      return throwError(() => error);
    }
  }

  private collected(source: Observable<T>): Observable<T> {
    return new Observable((subscriber) => this.collect(() => source.subscribe(subscriber)));
  }

  private collect<Result>(fn: () => Result): Result {
    return ɵcollectReads(({ stale, user }) => {
      if (stale) this.staleSignals.next(stale);
      if (user) this.owners.add(user);
    }, fn);
  }
}
