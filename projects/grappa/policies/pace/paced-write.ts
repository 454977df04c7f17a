import { HttpEvent, HttpResponse } from '@angular/common/http';
import { CallRecord, GrappaError } from 'ngx-grappa';
import { NEVER, Observable, ReplaySubject, startWith, Subscriber, switchMap, take, tap } from 'rxjs';

type Events = Observable<HttpEvent<unknown>>;

/**
 * One subscription to a paced write. It comes to its gate only as a request, so its URL is known, and its URL and body
 * are those of the moment of the call. A drop ends it from outside the after-filters, which could make a result of that.
 */
export class PacedWrite {
  /** The lanes in which a later write has come to the gate first, as it may behind an asynchronous filter. */
  readonly overtakenIn = new Set<unknown>();
  /** Its wait was cut short, because the page or the client is ending. */
  isHurried = false;
  /** Emits when it may go. An after-filter that subscribes again does not wait again. */
  private turn?: ReplaySubject<unknown>;
  private hasEmitted = false;
  private isAnswered = false;

  constructor(
    private readonly record: CallRecord,
    private readonly subscriber: Subscriber<unknown>,
    private readonly isStream: boolean,
    /** What the `key` option has given. */
    readonly lane: unknown,
  ) {}

  start(call: Observable<unknown>): void {
    call.pipe(tap(() => (this.hasEmitted = true))).subscribe(this.subscriber);
  }

  /** `gate` lets a source through, now or later, and completes when it drops that. */
  pass(gate: (source: Observable<unknown>) => Observable<unknown>, send: () => Events): Events {
    if (!this.turn) {
      const turn = new ReplaySubject(1);
      this.turn = turn;
      const passing = gate(NEVER.pipe(startWith(null))).subscribe({
        next: (value) => turn.next(value),
        error: (error: unknown) => this.subscriber.error(error),
        complete: () => this.drop(),
      });
      this.subscriber.add(passing);
    }
    const noteAnswer = (event: HttpEvent<unknown>): unknown => (this.isAnswered ||= event instanceof HttpResponse);
    return this.turn.pipe(take(1), switchMap(send), tap(noteAnswer));
  }

  private drop(): void {
    const { record, subscriber, isStream } = this;
    if (this.isAnswered && !isStream) return;
    record.isDropped = true;
    // After its progress, an end without an error would look like a success.
    if (!this.hasEmitted || isStream) subscriber.complete();
    else subscriber.error(new GrappaError('aborted', `${record.call.label}: the call was dropped.`));
  }
}
