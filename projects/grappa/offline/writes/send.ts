import {
  HttpClient,
  HttpContextToken,
  HttpEvent,
  HttpHandlerFn,
  HttpInterceptorFn,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { failureOf, GrappaError } from 'ngx-grappa';
import { addInterceptor, Ambient, callAs, injectWriteOrder, Place } from 'ngx-grappa/internal';
import { catchError, EMPTY, from, Observable, Subscription, tap, throwError } from 'rxjs';
import { StoredWrite } from '../store/format';
import { Answer } from './callers';
import { Endpoint } from './endpoints';
import { pathOf } from './order';

/** The member's own code sits between a send and the steps of `Queued`, so no parameter can carry it. */
export const startingSend = /* @__PURE__ */ new Ambient<Send>();

const SEND = /* @__PURE__ */ new HttpContextToken<Send | undefined>(() => undefined);

const watched = /* @__PURE__ */ new WeakSet<HttpClient>();

/** One try at a stored write. It is a call of its member, which the steps of `Queued` report on. */
export class Send {
  /** Absent if the call has ended before it was a request. */
  answer?: Answer;
  /** The converted body, or what the call has failed with in the end. */
  result?: { readonly value: unknown } | { readonly error: unknown };
  /** What the network has said last, before an interceptor could change it. The status is 0 without an answer. */
  wire?: HttpResponse<unknown> | { readonly status: number; readonly headers?: HttpResponse<unknown>['headers'] };
  /** It has been handed to the interceptors, which may answer by themselves. */
  wasAttempted = false;
  /** The member has built another method or path than the write has. */
  builds?: string;
  isClaimed = false;
  private end?: () => void;

  constructor(
    /** With the real ids in it. */
    readonly write: StoredWrite,
    private readonly isOwnUser: () => boolean,
    /** Whether a caller in this tab is going to convert the response, and run `OnSuccess` and the filters on it. */
    readonly hasCaller: () => boolean,
  ) {}

  /** Unsubscribing `life` aborts it. */
  run({ site: { client, member, ɵhttp } }: Endpoint, life: Subscription): Promise<void> {
    if (!watched.has(ɵhttp)) addInterceptor(ɵhttp, watchWire, Place.AfterWatcher);
    watched.add(ɵhttp);
    return new Promise((resolve) => {
      this.end = resolve;
      life.add(resolve);
      const fail = (error: unknown): void => this.finish({ error });
      const call = (): Observable<unknown> =>
        from((client as Record<string, (...args: unknown[]) => Observable<unknown>>)[member](...this.write.args));
      const observer = { error: fail, complete: () => this.finish({ value: undefined }) };
      try {
        life.add(callAs({ isBackground: true }, () => startingSend.with(this, call).subscribe(observer)));
      } catch (error) {
        fail(error);
      }
    });
  }

  finish(result: NonNullable<Send['result']>): void {
    this.result ??= result;
    this.end!();
  }

  /** Stands where the first call was stored. */
  exchange(request: HttpRequest<unknown>, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
    const { method, path, key } = this.write;
    if (request.method !== method || pathOf(request) !== path) {
      this.builds = `${request.method} ${pathOf(request)}`;
      return EMPTY;
    }
    request.context.set(SEND, this);
    const keyed = withKey(request, key);
    const inOrder = injectWriteOrder().follow(keyed, (write) => {
      // It is older than each write that still waits under `Debounce`, and must not replace one.
      write.startedAt = 0;
      return next(keyed);
    });
    return inOrder.pipe(
      tap({
        next: (response) => {
          if (response instanceof HttpResponse) this.answer = { response };
        },
        error: (error: unknown) => (this.answer = { error }),
      }),
    );
  }

  /** Stands below the app's interceptors, which may have waited until another user has signed in. */
  onWire(request: HttpRequest<unknown>, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
    if (!this.isOwnUser()) {
      this.wire ??= { status: 401 };
      return throwError(() => new GrappaError('aborted', `${this.write.label}: the user has changed.`));
    }
    this.wire = { status: 0 };
    return next(request).pipe(
      tap((event) => {
        if (event instanceof HttpResponse) this.wire = event;
      }),
      catchError((error: unknown) => {
        this.wire = { status: failureOf(error)?.status ?? 0, headers: (error as HttpResponse<unknown>).headers };
        throw error;
      }),
    );
  }
}

export function withKey(request: HttpRequest<unknown>, key: StoredWrite['key']): HttpRequest<unknown> {
  return key && !request.headers.has(key[0]) ? request.clone({ setHeaders: { [key[0]]: key[1] } }) : request;
}

const watchWire: HttpInterceptorFn = (request, next) => {
  const send = request.context.has(SEND) ? request.context.get(SEND) : undefined;
  return send ? send.onWire(request, next) : next(request);
};
