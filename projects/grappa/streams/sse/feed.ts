import { HttpEvent, HttpResponse } from '@angular/common/http';
import { failureOf, GrappaError, ɵtoHttpError } from 'ngx-grappa';
import { contentTypeOf, MAX_DELAY, retryAfterOf } from 'ngx-grappa/internal';
import { Subscriber, Subscription } from 'rxjs';
import { Surroundings } from '../connection/connect';
import { Connection, connectionFailure } from '../connection/connection';
import { MAX_ITEM_SIZE, Reader, Sink, utf8Of, wrongType } from '../connection/reader';
import { Open } from '../connection/stream-feature';
import { eventReader, Position } from './event-reader';
import { Envelope, itemsOf } from './items';
import { SseOptions } from './options';
import { Backoff, isPassing, pause } from './pause';

export const EVENT_STREAM = 'text/event-stream';

/** One subscription to an event stream, through all its connections. */
export class Feed {
  private readonly position: Position = { received: 0 };
  private readonly backoff = new Backoff();
  private hasOpened = false;
  /** The connection, or the pause after it. */
  private current = Subscription.EMPTY;
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly options: SseOptions,
    private readonly open: Open,
    private readonly around: Surroundings,
    private readonly subscriber: Subscriber<HttpEvent<unknown>>,
    private readonly envelopes: Envelope[] | undefined,
  ) {}

  connect(): void {
    const { subscriber, options } = this;
    const { lastId } = this.position;
    const current = this.begin();
    const { connection, events } = this.open(
      { open: (response, sink) => this.read(response, sink, connection) },
      // A header holds bytes, and the standard asks for those of UTF-8.
      lastId === undefined ? {} : { 'Last-Event-ID': utf8Of(lastId) },
    );
    this.watchSilence(connection);
    current.add(() => clearTimeout(this.idleTimer));
    current.add(
      events.subscribe({
        next: (event) => subscriber.next(event),
        error: (error: unknown) => this.recover(error),
        complete: () => (options.reconnect === 'always' ? this.wait() : this.endWithoutMark()),
      }),
    );
  }

  private read(response: HttpResponse<unknown>, sink: Sink, connection: Connection): Reader {
    const { subscriber, options, position } = this;
    const { type } = contentTypeOf(response.headers);
    // With a 204, a server says that there will be nothing more.
    if (response.status === 204) this.endWithoutMark();
    else if (!response.ok) subscriber.complete();
    else if (type && type !== EVENT_STREAM) throw wrongType(type, EVENT_STREAM);
    this.hasOpened = true;
    this.backoff.noteOpen();
    this.watchSilence(connection);

    const onEvent = itemsOf(options, position, { ...sink, end: () => subscriber.complete() }, this.envelopes);
    const reader = eventReader(position, onEvent, options.maxItemSize ?? MAX_ITEM_SIZE);
    return {
      read: (chunk) => {
        this.watchSilence(connection);
        reader.read(chunk);
      },
      finish: reader.finish,
    };
  }

  private endWithoutMark(): void {
    const { subscriber, options, around } = this;
    if (!options.requireEnd) subscriber.complete();
    else subscriber.error(new GrappaError('stream', `${around.label}: the stream ended before its end mark.`));
  }

  /** A refusal of the first connection is the caller's to hear of, unless the stream is to go on whatever happens. */
  private recover(error: unknown): void {
    const { reconnect } = this.options;
    const isBroken = failureOf(error)?.status === 0;
    const goesOn = reconnect && (isBroken || ((this.hasOpened || reconnect === 'always') && isPassing(error)));
    if (goesOn) this.wait(retryAfterOf(ɵtoHttpError(error)?.headers));
    else this.subscriber.error(error);
  }

  private wait(retryAfter = 0): void {
    const { zone } = this.around;
    const current = this.begin();
    const ms = this.backoff.next(this.position);
    current.add(zone.runOutsideAngular(() => pause(ms, retryAfter, () => zone.run(() => this.connect()))));
  }

  private begin(): Subscription {
    this.current.unsubscribe();
    this.current = new Subscription();
    this.subscriber.add(this.current);
    return this.current;
  }

  private watchSilence(connection: Connection): void {
    const { idle = Infinity } = this.options;
    const { zone } = this.around;
    if (idle > MAX_DELAY || this.current.closed) return;
    clearTimeout(this.idleTimer);
    const ring = (): void => {
      // While reading waits for the items to be converted, the silence is not the server's.
      if (connection.flow.isBehind) this.watchSilence(connection);
      else {
        zone.run(() =>
          this.recover(connectionFailure(new DOMException('Silent for too long', 'TimeoutError'), undefined)),
        );
      }
    };
    this.idleTimer = zone.runOutsideAngular(() => setTimeout(ring, idle));
  }
}
