import { untracked } from '@angular/core';
import { ɵcollectReads } from 'ngx-grappa';
import { EMPTY, from, isObservable, merge, Observable, Observer, Subscription, take, tap, throwError } from 'rxjs';
import { Owners } from './owners';

export type Source<T> = Observable<T> | PromiseLike<T>;

/** The call that a resource's function gave for one set of inputs, through all its reloads. */
export class Read<T> {
  private staleSignals: Observable<unknown>[] = [];
  readonly owners = new Owners();
  /** Whether its latest request has failed, so that it shows nobody's data. */
  hasFailed = false;
  private unused?: Observable<T>;

  private constructor(private readonly call: () => Source<T> | undefined) {}

  /** Runs the function, in the caller's reactive context. When that gives no call, neither does this. */
  static of<T>(call: () => Source<T> | undefined): Read<T> | undefined {
    const read = new Read(call);
    read.unused = read.make();
    return read.unused && read;
  }

  send(observer: Observer<T>): Subscription {
    // A Promise cannot be subscribed to again, so a reload calls the function again.
    const source = this.unused ?? untracked(() => this.make()) ?? EMPTY;
    this.unused = undefined;
    this.hasFailed = false;
    const noted = source.pipe(tap({ error: () => (this.hasFailed = true) }));
    return this.collect(() => noted.subscribe(observer));
  }

  /** Emits once, when a tag that the last `send` read is invalidated. */
  stale(): Observable<unknown> {
    return merge(...this.staleSignals).pipe(take(1));
  }

  /** A Promise that nobody has looked at yet is already under way, for the user of that time. */
  forgetUnused(): void {
    this.unused = undefined;
  }

  private make(): Observable<T> | undefined {
    this.staleSignals = [];
    try {
      const source = this.collect(this.call);
      // When the inputs change again at once, nobody will ever look at this Promise.
      if (source && !isObservable(source)) source.then(null, () => undefined);
      return source ? from(source) : undefined;
    } catch (error) {
      return throwError(() => error);
    }
  }

  private collect<Result>(fn: () => Result): Result {
    return ɵcollectReads(({ stale, user }) => {
      if (stale) this.staleSignals.push(stale);
      if (user) this.owners.add(user);
    }, fn);
  }
}
