import { HttpErrorResponse, HttpEvent, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { GrappaError, REST_CALL } from 'ngx-grappa';
import { catchError, defer, map, Observable, of, race, switchMap, take, throwError, timer } from 'rxjs';
import { Context } from './context';
import { headerOf, mayReceiveToken, withToken } from './credential';
import { eventually } from './eventually';
import { Refresher } from './refresh/refresher';

type Events = Observable<HttpEvent<unknown>>;

/**
 * A call that starts during a refresh waits this long for it, and then goes with the old token. It might be the
 * refresh's own, made after an await and with its refresh token in a cookie, which nothing else would reveal.
 */
const GRACE_MS = 1000;

/** Takes each request of one API through token, refresh and replay. */
export class Authenticator {
  readonly refresher: Refresher;

  constructor(private readonly context: Context) {
    this.refresher = new Refresher(context);
  }

  handle(given: HttpRequest<unknown>, next: HttpHandlerFn, label: string): Events {
    const { context, refresher } = this;
    const call = given.context.get(REST_CALL);
    // One user's data must not be written into a rendered page.
    const request = given.clone({ transferCache: given.transferCache ?? false });
    if (request.headers.has(headerOf(context)) || !mayReceiveToken(context, request.url, call?.baseUrl)) {
      return next(request);
    }
    const send = (token: string): Events => withToken(context, request, token, label).pipe(switchMap(next));
    if (refresher.current?.owns(request, call)) return this.token().pipe(switchMap(send));

    return context.state.loaded.pipe(
      switchMap(() => {
        const signIn = context.signIn();
        const sameUser = (): boolean => context.signIn() === signIn;

        const replay = (used: string, failure: HttpErrorResponse): Events =>
          this.renew(used, failure).pipe(
            catchError((error: unknown) =>
              throwError(() => (sameUser() && !refresher.isDenied(used) ? forWaiter(error, request) : failure)),
            ),
            switchMap(() => this.token()),
            switchMap((token) =>
              sameUser() && token
                ? send(token).pipe(this.whenExpired(sameUser, (again) => this.giveUp(token, again)))
                : throwError(() => failure),
            ),
          );

        return this.ahead(request).pipe(
          switchMap(() => this.token()),
          switchMap((token) => {
            if (!sameUser()) {
              throw new GrappaError('aborted', `${label}: the session changed before the request was sent.`);
            }
            return send(token).pipe(this.whenExpired(sameUser, (failure) => replay(token, failure)));
          }),
        );
      }),
    );
  }

  /** The token to send now, or `''`. */
  private token(): Observable<string> {
    const { options, state, run } = this.context;
    const own = (): string => state.record?.session.accessToken ?? '';
    if (!options.token) return of(own());
    return defer(() => eventually(run(options.token!))).pipe(
      map((token) => (((token ?? '') === this.refresher.replaced && own()) || token) ?? ''),
    );
  }

  /** Waits for a refresh that is under way or due. */
  private ahead(request: HttpRequest<unknown>): Observable<unknown> {
    const { options, state } = this.context;
    const { record } = state;
    const { active } = this.refresher;
    if (!active && !(options.refresh && record && Date.now() >= state.dueAt)) return of(null);
    return (active ? race(active.done, timer(GRACE_MS)) : this.refresher.join(record!.session.accessToken)).pipe(
      take(1),
      catchError((error: unknown) => {
        // A token that has not quite expired may still do.
        if (record && state.record === record && Date.now() < (record.session.expiresAt ?? 0)) return of(null);
        throw forWaiter(error, request);
      }),
    );
  }

  /** Emits when there is a newer token than `used`. */
  private renew(used: string, failure: HttpErrorResponse): Observable<unknown> {
    const { options } = this.context;
    return this.token().pipe(
      switchMap((token) => {
        if (this.refresher.active) return this.refresher.active.done;
        if (token !== used) return of(null);
        const possible = options.refresh && (used || options.token) && !this.refresher.isDenied(used);
        return possible ? this.refresher.join(used) : this.giveUp(used, failure);
      }),
      take(1),
    );
  }

  private giveUp(used: string, failure: HttpErrorResponse): Observable<never> {
    return this.token().pipe(
      map((token) => {
        // A token that has been replaced, or is about to be, says nothing of the session.
        if (token === used && !this.refresher.active) this.refresher.deny(used, failure);
        throw failure;
      }),
    );
  }

  private whenExpired(
    sameUser: () => boolean,
    recover: (failure: HttpErrorResponse) => Events,
  ): (events: Events) => Events {
    const { options, run } = this.context;
    return catchError((error: unknown) => {
      if (!(error instanceof HttpErrorResponse)) throw error;
      const { isExpired } = options;
      return eventually(isExpired ? run(() => isExpired(error)) : error.status === 401).pipe(
        switchMap((expired) => (expired && sameUser() ? recover(error) : throwError(() => error))),
      );
    });
  }
}

/** The URL and body of a failed refresh may hold its token, so a waiter gets only the status. */
function forWaiter(error: unknown, { url }: HttpRequest<unknown>): unknown {
  return error instanceof HttpErrorResponse
    ? new HttpErrorResponse({ status: error.status, statusText: error.statusText, url })
    : error;
}

export const authenticators = /* @__PURE__ */ new WeakMap<object, Authenticator>();
