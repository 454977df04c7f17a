import { untracked } from '@angular/core';
import { ɵcollectReads } from 'ngx-grappa';
import { from, isObservable, merge, Observable, Observer, Subscription, throwError } from 'rxjs';

export type Source<T> = Observable<T> | PromiseLike<T>;

/** The call that a resource's function gave for one set of inputs, through all its reloads. */
export class Read<T> {
  /** Ends the request and the watch on its tags. */
  private readonly life = new Subscription();
  private request = Subscription.EMPTY;
  private watch = Subscription.EMPTY;
  private staleSignals: Observable<unknown>[] = [];
  private unused?: Observable<T>;

  private constructor(private readonly call: () => Source<T> | undefined) {}

  /** Runs the function, in the caller's reactive context. When that gives no call, neither does this. */
  static of<T>(call: () => Source<T> | undefined): Read<T> | undefined {
    const read = new Read(call);
    read.unused = read.make();
    return read.unused && read;
  }

  /** Replaces the request that is under way. `onStale` runs when a tag that the call read is invalidated. */
  send(observer: Observer<T>, onStale: () => void): void {
    this.abort();
    this.watch.unsubscribe();
    // A Promise cannot be subscribed to again, so a reload calls the function again.
    const source = this.unused ?? untracked(() => this.make());
    this.unused = undefined;
    if (!source) return observer.complete();
    this.request = this.collect(() => source.subscribe(observer));
    this.life.add(this.request);
    this.watch = merge(...this.staleSignals).subscribe(onStale);
    this.life.add(this.watch);
  }

  abort(): void {
    this.request.unsubscribe();
  }

  end(): void {
    this.life.unsubscribe();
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
    return ɵcollectReads((stale) => this.staleSignals.push(stale), fn);
  }
}
