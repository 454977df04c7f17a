import { HttpEvent, HttpHandlerFn, HttpRequest, HttpResponse } from '@angular/common/http';
import { catchError, concat, defer, EMPTY, finalize, map, Observable, of, share, tap } from 'rxjs';
import { copy } from '../copy';
import { statusOf } from '../failure';
import { Entry, Flight, Store } from './store';

type Events = Observable<HttpEvent<unknown>>;

export interface Read {
  readonly store: Store;
  readonly key: string;
  readonly tags: readonly string[];
  /** Whether this reader wants the response kept. */
  readonly keep: boolean;
  readonly request: HttpRequest<unknown>;
  readonly next: HttpHandlerFn;
}

/** Joins the request that is under way for this key, or sends one. `known` is an expired entry to revalidate. */
export function sharedRead(read: Read, known?: Entry): Events {
  return defer(() => {
    const joined = read.store.flights.get(read.key);
    const flight = joined ?? depart(read, known);
    for (const tag of read.tags) flight.tags.add(tag);
    let answered = false;
    return concat(
      flight.events.pipe(tap((event) => (answered ||= event instanceof HttpResponse))),
      // The request ends early when the injector of the client that sent it is destroyed.
      defer(() => (joined && !answered ? sharedRead(read, known) : EMPTY)),
    );
  });
}

export function ownCopy<Event>(event: Event): Event {
  return event instanceof HttpResponse ? (event.clone({ body: copy(event.body) }) as Event) : event;
}

function depart({ store, key, keep, request, next }: Read, known?: Entry): Flight {
  const etag = request.headers.has('If-None-Match') ? undefined : known?.response.headers.get('ETag');
  /** Runs before callers hear of the outcome, as they may call again at once. Says whether the outcome is current. */
  const land = (): boolean => store.flights.get(key) === flight && store.flights.delete(key);
  const unchanged = (outcome: unknown): boolean => !!etag && statusOf(outcome) === 304;

  const events = defer(() => next(etag ? request.clone({ setHeaders: { 'If-None-Match': etag } }) : request)).pipe(
    catchError((error: unknown) => {
      if (unchanged(error)) return of(known!.response);
      // The server says that the resource is gone or forbidden, so it is no longer served stale either.
      if (land() && [401, 403, 404, 410].includes(statusOf(error)!)) store.set(key, undefined);
      throw error;
    }),
    map((event) => {
      if (!(event instanceof HttpResponse)) return event;
      const response = unchanged(event) ? known!.response : event;
      if (land() && keep) {
        const storable = response.ok && !/no-store/i.test(response.headers.getAll('Cache-Control')?.join() ?? '');
        store.set(key, storable ? { response, storedAt: Date.now(), tags: flight.tags } : undefined);
      }
      return response;
    }),
    finalize(land),
    share(),
  );
  const flight: Flight = { events, tags: new Set(known?.tags) };
  store.flights.set(key, flight);
  return flight;
}
