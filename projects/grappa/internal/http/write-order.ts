import { HttpClient, HttpContextToken, HttpErrorResponse, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { GrappaError } from 'ngx-grappa/errors';
import { EMPTY, Observable, ReplaySubject, tap, throwError } from 'rxjs';
import { Ambient } from '../ambient';
import { addInterceptor, Place } from '../angular-internals';
import { WATCHER_SLOT } from '../hooks/watcher-slot';
import { tick } from '../time';
import { isSafe } from './http-syntax';

/** A write that may be sent later or again: after a wait, by a retry or after a token refresh. */
export class RepeatableWrite {
  startedAt = tick();
  /** Emits the method of each later write to its URL, just before that is sent. Sending this one after it would undo it. */
  readonly overtaken = new ReplaySubject<string>(1);
  /** How many of those the server may have applied. One that is refused for its token waits for the same refresh. */
  laterWrites = 0;
  isSent = false;
  readonly urls = new Set<string>();
}

const REPEATABLE = /* @__PURE__ */ new HttpContextToken<RepeatableWrite | undefined>(() => undefined);

/** Tells a PUT, PATCH or DELETE that may be sent again of each later write to its URL, whoever sends that. */
@Injectable({ providedIn: 'root' })
class WriteOrder {
  /** A hand-written method makes its own request, so no parameter can say whose that is. */
  readonly ofMethod = new Ambient<RepeatableWrite>();
  private readonly byUrl = new Map<string, Set<RepeatableWrite>>();
  private readonly watched = new WeakSet<HttpClient>();

  constructor() {
    // An endpoint may have an HttpClient of its own, as under `Direct`.
    inject(WATCHER_SLOT).beforeWrite = (http) => this.watch(http);
  }

  watch(http: HttpClient | null): void {
    if (!http || this.watched.has(http)) return;
    this.watched.add(http);
    addInterceptor(http, this.intercept, Place.First);
  }

  /** Follows a declared call while `send` is subscribed to. All its features get the same write. */
  follow<T>({ context }: HttpRequest<unknown>, send: (write: RepeatableWrite) => Observable<T>): Observable<T> {
    return new Observable((subscriber) => {
      if (context.has(REPEATABLE)) return send(context.get(REPEATABLE)!).subscribe(subscriber);
      const write = new RepeatableWrite();
      context.set(REPEATABLE, write);
      subscriber.add(() => {
        context.delete(REPEATABLE);
        this.end(write);
      });
      return send(write).subscribe(subscriber);
    });
  }

  /** From now on, the write hears of the later ones to this URL. A POST adds to what is there, so it has no need to. */
  listen(write: RepeatableWrite, { method, urlWithParams: url }: HttpRequest<unknown>): void {
    if (method === 'POST') return;
    write.urls.add(url);
    this.byUrl.set(url, (this.byUrl.get(url) ?? new Set<RepeatableWrite>()).add(write));
  }

  /** The outbox has taken this write, which from now on counts as sent. */
  handOff(request: HttpRequest<unknown>): void {
    this.intercept(request, () => EMPTY);
  }

  end(write: RepeatableWrite): void {
    for (const url of write.urls) {
      const writes = this.byUrl.get(url);
      if (writes?.delete(write) && !writes.size) this.byUrl.delete(url);
    }
  }

  private readonly intercept: HttpInterceptorFn = (request, next) => {
    const { method, urlWithParams: url, context } = request;
    if (isSafe(method)) return next(request);
    const own = context.has(REPEATABLE) ? context.get(REPEATABLE) : this.ofMethod.current;
    // Its next attempt was decided on before the later write went, and has then waited for a token.
    if (own?.isSent && own.laterWrites) {
      return throwError(
        () => new GrappaError('aborted', `A ${method} was not sent again, as a later write has replaced it.`),
      );
    }
    const earlier = [...(this.byUrl.get(url) ?? [])].filter(({ startedAt }) => !own || startedAt < own.startedAt);
    if (own) {
      own.isSent = true;
      this.listen(own, request);
    }
    if (!earlier.length) return next(request);

    for (const write of earlier) {
      write.laterWrites++;
      write.overtaken.next(method);
    }
    const takeBack = (error: HttpErrorResponse | undefined): void => {
      if (error?.status === 401) for (const write of earlier) write.laterWrites--;
    };
    return next(request).pipe(tap({ error: takeBack }));
  };
}

/** Hand-written code may send the later write, so this has the caller's own HttpClient watched. */
export function injectWriteOrder(): WriteOrder {
  const order = inject(WriteOrder);
  order.watch(inject(HttpClient, { optional: true }));
  return order;
}
