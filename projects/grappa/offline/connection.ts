import { DOCUMENT } from '@angular/common';
import { HttpClient, HttpContext, HttpHandler, HttpRequest, HttpResponse } from '@angular/common/http';
import { DestroyRef, inject, Injectable, NgZone, signal, untracked } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { failureOf, GrappaError } from 'ngx-grappa';
import { decorateBackend, IS_PROBE, quietTimer } from 'ngx-grappa/internal';
import {
  catchError,
  defer,
  filter,
  firstValueFrom,
  fromEvent,
  map,
  merge,
  NEVER,
  of,
  Subject,
  Subscription,
  timeout,
} from 'rxjs';

/** Where a request of the app has gone, or would. */
export interface Target {
  readonly http: HttpClient;
  readonly url: string;
}

const PROBE_LIMIT_MS = 10_000;

/** 1 s, 2 s, 4 s and so on, up to 30 s. */
export function backoff(failures: number): number {
  return Math.min(500 * 2 ** failures, 30_000);
}

/** A gateway, or Angular's service worker, answers like this for a server that it cannot reach. */
export function isOutOfReach(error: unknown): boolean {
  const status = failureOf(error)?.status;
  if (status !== undefined) return status === 0 || (status >= 502 && status <= 504);
  return error instanceof GrappaError && (error.code === 'timeout' || error.code === 'circuit-open');
}

/** Knows whether the API is within reach. */
@Injectable({ providedIn: 'root' })
export class Connection {
  private readonly page = inject(DOCUMENT);
  private readonly zone = inject(NgZone);
  readonly isOnline = signal(!this.isCutOff);
  /** Emits each new value of `isOnline`. */
  readonly changes = new Subject<boolean>();
  /** Emits when the network may be back, so that a probe need not wait for its turn. */
  readonly hints = new Subject<void>();
  private lostTarget?: Target;
  private timer = Subscription.EMPTY;
  private failures = 0;

  constructor() {
    const view = this.page.defaultView;
    const events = view
      ? merge(fromEvent(view, 'online'), fromEvent(view, 'offline'), fromEvent(this.page, 'visibilitychange'))
      : NEVER;
    events.pipe(takeUntilDestroyed()).subscribe(({ type }) => {
      if (this.isCutOff) return this.set(false);
      if (this.page.hidden && type !== 'online') return;
      // Where no request has failed, the browser's word was the only reason for doubt.
      if (!this.lostTarget && type === 'online') this.set(true);
      this.check();
      this.hints.next();
    });
    inject(DestroyRef).onDestroy(() => {
      this.lostTarget = undefined;
      this.timer.unsubscribe();
    });
  }

  /** Only `false` is sure of `navigator.onLine`. */
  get isCutOff(): boolean {
    return this.page.defaultView?.navigator?.onLine === false;
  }

  /** A probe has failed, and the next one has its time. */
  get isLooking(): boolean {
    return !!this.lostTarget;
  }

  set(isOnline: boolean): void {
    if (isOnline) {
      this.timer.unsubscribe();
      this.lostTarget = undefined;
      this.failures = 0;
    }
    if (isOnline === untracked(this.isOnline)) return;
    untracked(() => this.isOnline.set(isOnline));
    this.changes.next(isOnline);
  }

  /** A request has found no server. From now on, it is probed until it answers. */
  lose(target: Target): void {
    const { isLooking } = this;
    this.lostTarget = target;
    this.set(false);
    if (!isLooking) this.lookLater();
  }

  /** Probes now, if the server is lost. */
  check(): void {
    if (this.lostTarget) void this.look();
  }

  /** Sends a HEAD. It passes the app's interceptors, as they may say where the server is. */
  async probe(target: Target): Promise<boolean> {
    const { http, url } = target;
    decorateBackend(
      http,
      Connection,
      (_, send) => (request) => (request.context.has(IS_PROBE) ? bareFetch(request) : send(request)),
    );
    const answers = defer(() =>
      http.request(new HttpRequest('HEAD', url, { context: new HttpContext().set(IS_PROBE, true) })),
    ).pipe(
      filter((event) => event instanceof HttpResponse),
      map((response) => !isOutOfReach(response)),
      timeout({ first: PROBE_LIMIT_MS, with: () => of(false) }),
      catchError((error: unknown) => of(!isOutOfReach(error))),
    );
    const isAnswered =
      !this.isCutOff && (await this.zone.runOutsideAngular(() => firstValueFrom(answers, { defaultValue: false })));
    if (isAnswered) this.set(true);
    else this.lose(target);
    return isAnswered;
  }

  private lookLater(): void {
    this.timer.unsubscribe();
    this.timer = quietTimer(this.zone, backoff(++this.failures), () => this.look());
  }

  private async look(): Promise<void> {
    if (!(await this.probe(this.lostTarget!)) && this.lostTarget) this.lookLater();
  }
}

/**
 * Without the request's headers it needs no CORS, and its query gets it past Angular's service worker.
 * It never fails, so the app's interceptors show no error for it.
 */
function bareFetch({ url }: HttpRequest<unknown>): ReturnType<HttpHandler['handle']> {
  if (typeof fetch === 'undefined') return of(new HttpResponse());
  const init: RequestInit = { method: 'HEAD', mode: 'no-cors', cache: 'no-store', credentials: 'omit' };
  return defer(() => fetch(`${url.split('?')[0]}?ngsw-bypass`, init)).pipe(
    // Another origin's answer has the status 0.
    map(({ status }) => new HttpResponse({ status: status || 200 })),
    catchError(() => of(new HttpResponse({ status: 504 }))),
  );
}
