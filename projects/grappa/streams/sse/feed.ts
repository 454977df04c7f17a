import { HttpErrorResponse, HttpEvent, HttpResponse } from '@angular/common/http';
import { ɵstatusOf } from 'ngx-grappa';
import { Subscriber, Subscription } from 'rxjs';
import { Surroundings, userLeftError } from '../connection/connect';
import { Connection } from '../connection/connection';
import { MAX_ITEM_SIZE, mediaTypeOf, Reader, Sink, wrongType } from '../connection/reader';
import { Open } from '../connection/stream-feature';
import { eventReader, Position } from './event-reader';
import { Envelope, itemsOf } from './items';
import { SseOptions } from './options';
import { isPassing, MAX_DELAY, pause, waitAfter } from './pause';

export const EVENT_STREAM = 'text/event-stream';

/** One subscription to an event stream, through all its connections. */
export class Feed {
  private readonly position: Position = {};
  private hasOpened = false;
  private misses = 0;
  private userLeft: Connection['userLeft'];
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
      lastId === undefined ? {} : { 'Last-Event-ID': asHeader(lastId) },
    );
    this.watchSilence();
    current.add(() => clearTimeout(this.idleTimer));
    current.add(
      events.subscribe({
        next: (event) => subscriber.next(event),
        error: (error: unknown) => this.recover(error),
        complete: () => (options.reconnect === 'always' ? this.wait() : subscriber.complete()),
      }),
    );
  }

  private read(response: HttpResponse<unknown>, sink: Sink, connection: Connection): Reader {
    const { subscriber, options, position } = this;
    const type = mediaTypeOf(response);
    // With a 204, a server says that there will be nothing more.
    if (response.status === 204 || !response.ok) subscriber.complete();
    else if (type && type !== EVENT_STREAM) throw wrongType(type, EVENT_STREAM);
    // Where the app manages the token, a change of user shows only once a connection has asked for it.
    this.watchUser();
    this.hasOpened = true;
    this.userLeft = connection.userLeft;
    this.watchSilence();

    const onEvent = itemsOf(options, position, { ...sink, end: () => subscriber.complete() }, this.envelopes);
    const reader = eventReader(position, onEvent, options.maxItemSize ?? MAX_ITEM_SIZE);
    return {
      read: (chunk) => {
        this.misses = 0;
        this.watchSilence();
        reader.read(chunk);
      },
    };
  }

  /** A refusal of the first connection is the caller's to hear of, unless the stream is to go on whatever happens. */
  private recover(error: unknown): void {
    const { reconnect } = this.options;
    const isBroken = ɵstatusOf(error) === 0;
    if (reconnect && (isBroken || ((this.hasOpened || reconnect === 'always') && isPassing(error)))) this.wait();
    else this.subscriber.error(error);
  }

  private wait(): void {
    const { zone } = this.around;
    const current = this.begin();
    const ms = waitAfter(this.misses++, this.position.retry);
    current.add(zone.runOutsideAngular(() => pause(ms, () => zone.run(() => this.connect()))));
    this.watchUser();
  }

  private watchUser(): void {
    const { zone, label } = this.around;
    this.current.add(this.userLeft?.subscribe(() => zone.run(() => this.subscriber.error(userLeftError(label)))));
  }

  private begin(): Subscription {
    this.current.unsubscribe();
    this.current = new Subscription();
    this.subscriber.add(this.current);
    return this.current;
  }

  private watchSilence(): void {
    const { idle = Infinity } = this.options;
    const { zone } = this.around;
    if (idle > MAX_DELAY || this.current.closed) return;
    clearTimeout(this.idleTimer);
    const error = (): unknown =>
      new HttpErrorResponse({ error: new DOMException('Silent for too long', 'TimeoutError') });
    this.idleTimer = zone.runOutsideAngular(() => setTimeout(() => zone.run(() => this.recover(error())), idle));
  }
}

/** A header holds bytes, and the standard asks for those of UTF-8. */
function asHeader(id: string): string {
  return encodeURIComponent(id).replace(/%(..)/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
}
