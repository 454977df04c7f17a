import { HttpErrorResponse } from '@angular/common/http';
import { GrappaError } from 'ngx-grappa';
import { defer, EMPTY, filter, map, merge, Observable, of, switchMap, take, takeUntil, timeout } from 'rxjs';
import { Context } from '../context';
import { eventually } from '../eventually';
import { Session } from '../session/auth-session';
import { Refresh } from './refresh';
import { tabLock } from './tab-lock';

/** Every call waits for a refresh, so one that hangs has to end. */
const TIME_LIMIT = 30_000;

/** Runs one refresh at a time, and decides when a session is over. */
export class Refresher {
  current?: Refresh;
  /** With a `token` function: its value that the last refresh replaced. */
  replaced?: string;
  /** The token that was refused for good, until somebody signs in. `''` stands for no token. */
  private denied?: string;

  constructor(private readonly context: Context) {
    context.state.changed.subscribe(() => {
      if (context.state.record) this.denied = undefined;
    });
  }

  /** The refresh that is under way for this sign-in. */
  get active(): Refresh | undefined {
    return this.current?.id === this.context.signIn() ? this.current : undefined;
  }

  isDenied(token: string): boolean {
    return this.denied !== undefined && (!token || token === this.denied);
  }

  deny(token: string, error: unknown): void {
    const { state, options, run, report } = this.context;
    if (this.isDenied(token)) return;
    this.denied = token;
    if (state.record) state.clear();
    defer(() => eventually(run(() => options.onDenied?.(error)))).subscribe({ error: report });
  }

  /** Replaces `token`. It goes on when every waiter has left, as the server may already have spent the refresh token. */
  join(token: string): Observable<void> {
    if (this.active) return this.active.done;
    const { state, signIn, ended } = this.context;
    const refresh = new Refresh(signIn(), state.record?.session.refreshToken);
    this.current = refresh;
    const settle = (tell: () => void): void => {
      if (this.current === refresh) this.current = undefined;
      tell();
    };
    this.attempt(refresh, token)
      .pipe(take(1), takeUntil(ended))
      .subscribe({
        next: () => settle(() => refresh.done.next()),
        error: (error: unknown) =>
          settle(() => {
            if (signIn() === refresh.id && isFinal(error)) this.deny(token, error);
            refresh.done.error(error);
          }),
        complete: () => refresh.done.complete(),
      });
    return refresh.done;
  }

  private attempt(refresh: Refresh, token: string): Observable<unknown> {
    const { state, signIn, lockName, zone, ended } = this.context;
    const before = state.record;
    let spent = false;
    const turn = lockName
      ? tabLock(`${lockName} ${before?.id} ${before?.serial}`, zone, () => spent, ended)
      : of(undefined);
    let asking = false;

    const renewed = turn.pipe(
      switchMap(() => {
        if (lockName) state.sync();
        if (state.record !== before) return EMPTY;
        asking = true;
        return this.ask(refresh, before?.session ?? { accessToken: token });
      }),
      map((next) => {
        spent = true;
        if (signIn() === refresh.id) this.accept(next, token);
        // The function stored its result itself, which looked like a new sign-in.
        else if (next && next.accessToken === state.record?.session.accessToken) state.rename(refresh.id);
      }),
    );
    // While the user's function runs, only a sign-out ends the wait: a new session may be that function's own doing.
    const overtaken = state.changed.pipe(filter(() => !spent && (!asking || !state.record)));
    const tooSlow = (): never => {
      throw new GrappaError(
        'timeout',
        `provideAuth: the refresh took over ${TIME_LIMIT} ms. If it calls an endpoint that has Authenticate(), put @Without(Authenticate) on that.`,
      );
    };
    return merge(overtaken, renewed).pipe(timeout({ first: TIME_LIMIT, with: tooSlow }));
  }

  private ask(refresh: Refresh, session: Session): Observable<Session | null | void> {
    const { options, run } = this.context;
    return new Observable((subscriber) => {
      refresh.running = true;
      try {
        return eventually(run(() => options.refresh!(session))).subscribe(subscriber);
      } finally {
        refresh.running = false;
      }
    });
  }

  private accept(next: Session | null | void, token: string): void {
    const { state, options } = this.context;
    if (next) {
      this.replaced = token;
      state.renew(next);
    } else if (!options.token) {
      throw new GrappaError('denied', "provideAuth's refresh gave no session.");
    }
  }
}

/** A refresh that could not reach the server, or that is written wrongly, is no reason to sign the user out. */
function isFinal(error: unknown): boolean {
  if (error instanceof HttpErrorResponse) {
    return error.status >= 400 && error.status < 500 && ![408, 429].includes(error.status);
  }
  if (error instanceof GrappaError) return error.code === 'denied' || error.code === 'envelope';
  return !(error instanceof TypeError || ['AbortError', 'TimeoutError'].includes((error as Error | null)?.name ?? ''));
}
