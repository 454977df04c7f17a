import { HttpInterceptorFn } from '@angular/common/http';
import { DestroyRef, EnvironmentInjector, inject } from '@angular/core';
import { CallRecord, FeatureSite, GrappaError, recordOf } from 'ngx-grappa';
import { injectWriteOrder, isDestroyed, RecordField, RepeatableWrite, Users } from 'ngx-grappa/internal';
import { EMPTY, filter, map, merge, Observable, race, take, takeUntil, tap, toArray } from 'rxjs';
import { Gate, Lanes } from './gates';
import { KeepAlive } from './keep-alive';
import { PacedWrite } from './paced-write';

/** Paces the writes of one endpoint, each URL by itself. Needs the client's injection context. */
export class WritePacing {
  private readonly writes = new RecordField<PacedWrite>();
  private readonly keepAlive = inject(KeepAlive);
  private readonly users = inject(Users);
  private readonly app = inject(EnvironmentInjector).get(DestroyRef);

  constructor(
    private readonly site: FeatureSite,
    private readonly gate: Gate,
    private readonly lanes: Lanes,
  ) {}

  /** Stands at the feature's own stage. Without a `lane`, the write takes that of its URL. */
  wrap(call: Observable<unknown>, record: CallRecord, lane: unknown): Observable<unknown> {
    return new Observable((subscriber) => {
      const write = new PacedWrite(record, subscriber, !!this.site.isStream, lane);
      this.writes.set(record, write);
      this.lanes.approaching.add(write);
      subscriber.add(() => this.lanes.approaching.delete(write));
      write.start(call);
    });
  }

  readonly intercept: HttpInterceptorFn = (request, next) => {
    const write = this.writes.get(recordOf(request));
    if (!write) return next(request);
    const order = injectWriteOrder();
    return order.follow(request, (inOrder) => {
      order.listen(inOrder, request);
      return write.pass(
        (source) => this.enter(write, write.lane ?? request.urlWithParams, source, inOrder),
        () => (write.isHurried ? this.keepAlive.send(request, this.site.ɵhttp, next) : next(request)),
      );
    });
  };

  private enter(
    write: PacedWrite,
    lane: unknown,
    source: Observable<unknown>,
    inOrder: RepeatableWrite,
  ): Observable<unknown> {
    const { approaching } = this.lanes;
    for (const earlier of approaching) {
      if (earlier === write) break;
      earlier.overtakenIn.add(lane);
    }
    approaching.delete(write);
    if (write.overtakenIn.has(lane)) return EMPTY;

    // Another endpoint may write to the URL meanwhile. A PUT or a DELETE replaces this write, and any other has to follow it.
    const later = inOrder.overtaken.pipe(filter(() => !inOrder.isSent));
    const replaced = later.pipe(filter((method) => method === 'PUT' || method === 'DELETE'));
    const track = (wait: Observable<unknown>): Observable<unknown> =>
      this.waitOut(race(wait, later.pipe(take(1))), write);
    return this.gate(this.lanes, lane, source, { track }).pipe(takeUntil(replaced));
  }

  /** Emits when the wait is over, or else when the page or the client ends. An app that has ended can send nothing. */
  private waitOut(wait: Observable<unknown>, write: PacedWrite): Observable<unknown> {
    const over = this.site.track(wait).pipe(
      takeUntil(this.keepAlive.pageHides),
      toArray(),
      tap(({ length }) => (write.isHurried = !length)),
    );
    // `Authenticate` itself refuses the call of a user who has left its API.
    const refused = this.users.whenLeft().pipe(
      filter(({ api }) => !api),
      map(() => {
        throw new GrappaError('aborted', `${this.site.label}: the user changed while the call was waiting.`);
      }),
    );
    const checked = over.pipe(tap(() => isDestroyed(this.app) || this.users.check()));
    return merge(refused, checked).pipe(
      take(1),
      filter(() => !isDestroyed(this.app)),
    );
  }
}
