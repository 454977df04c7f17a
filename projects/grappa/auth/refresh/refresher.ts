import { callAs, fail } from 'ngx-grappa/internal';
import {
  catchError,
  defer,
  EMPTY,
  filter,
  map,
  merge,
  Observable,
  of,
  race,
  switchMap,
  take,
  takeUntil,
  timer,
} from 'rxjs';
import { Context } from '../context';
import { eventually } from '../eventually';
import { Session } from '../session/auth-session';
import { AuthState } from '../state/auth-state';
import { Feed } from '../state/feed';
import { isCurrent, SignIn } from '../state/sign-in';
import { isRefusal } from './is-refusal';
import { Refresh } from './refresh';
import { tabLock } from './tab-lock';

declare const ngDevMode: boolean;

/** Every call waits for a refresh, so one that hangs has to end. */
const TIME_LIMIT = 30_000;

/** Without Web Locks, a refusal may only mean that another tab was first. Its new session gets this long to show. */
const RIVAL_MS = 2000;

/** Runs one refresh at a time, and decides when a session is over. */
export class Refresher {
  constructor(
    private readonly context: Context,
    private readonly state: AuthState,
    private readonly feed: Feed,
  ) {}

  /** Ends the session, as the server has refused its token for good. */
  deny(token: string, error: unknown): void {
    const { session, options, run, report } = this.context;
    if (this.state.isRefused(token)) return;
    this.state.refuse(token);
    if (session.record) session.clear();
    // What `onDenied` calls is not asked for by the resource or the refresh that met the refusal.
    callAs(undefined, () => defer(() => eventually(run(() => options.onDenied?.(error)))).subscribe({ error: report }));
  }

  /** Replaces the token. It goes on when every waiter has left, as the server may already have spent the refresh token. */
  join(signIn: SignIn): Observable<SignIn> {
    const { state, context } = this;
    const active = state.refreshOf(signIn);
    if (active) return active.done;
    const refresh = new Refresh(signIn, context.session.record?.session.refreshToken);
    state.begin(refresh);
    this.renew(refresh)
      .pipe(
        take(1),
        catchError((error: unknown) => this.judge(refresh, error)),
        takeUntil(context.ended),
      )
      .subscribe({
        next: (next) => {
          state.end(refresh);
          refresh.done.next(next);
        },
        error: (error: unknown) => {
          state.end(refresh);
          refresh.done.error(error);
        },
        complete: () => refresh.done.complete(),
      });
    return refresh.done;
  }

  private renew(refresh: Refresh): Observable<SignIn> {
    const { session, lockName, zone, ended } = this.context;
    const before = session.record;
    let phase: 'waiting' | 'asking' | 'spent' = 'waiting';
    const turn = lockName
      ? tabLock(`${lockName} ${before?.id} ${before?.serial}`, zone, () => phase === 'spent', ended)
      : of(undefined);

    const renewed = turn.pipe(
      switchMap(() => {
        if (lockName) session.sync();
        if (session.record !== before) return EMPTY;
        phase = 'asking';
        return this.ask(refresh, before?.session ?? { accessToken: refresh.signIn.token });
      }),
      switchMap((result) => {
        phase = 'spent';
        return this.feed.accept(result, refresh.signIn);
      }),
    );
    // While the user's function runs, only a sign-out ends the wait: a new session may be that function's own doing.
    const overtaken = session.changed.pipe(
      filter(() => phase === 'waiting' || (phase === 'asking' && !session.record)),
      switchMap(() => this.feed.ask()),
    );
    return merge(overtaken, renewed, timer(TIME_LIMIT).pipe(map(tooSlow)));
  }

  private ask(refresh: Refresh, last: Session): Observable<Session | null | void> {
    const { options, run } = this.context;
    return new Observable((subscriber) =>
      callAs({ kind: 'refresh', refresh }, () => eventually(run(() => options.refresh!(last))).subscribe(subscriber)),
    );
  }

  /** A refusal ends the session, unless that has moved on meanwhile. */
  private judge({ signIn }: Refresh, error: unknown): Observable<SignIn> {
    if (!isRefusal(error)) throw error;
    return this.awaitRival(signIn).pipe(
      switchMap(() => this.feed.ask()),
      map((now) => {
        if (!isCurrent(signIn, now)) return now;
        this.deny(signIn.token, error);
        throw error;
      }),
    );
  }

  private awaitRival(signIn: SignIn): Observable<unknown> {
    const { session, lockName } = this.context;
    if (!lockName) return of(null);
    session.sync();
    if (navigator.locks || this.state.signIn.token !== signIn.token) return of(null);
    return race(session.changed, timer(RIVAL_MS).pipe(map(() => session.sync()))).pipe(take(1));
  }
}

function tooSlow(): never {
  fail(
    'timeout',
    `provideAuth: the refresh took over ${TIME_LIMIT} ms.`,
    ngDevMode && 'If it calls an endpoint that has Authenticate(), put @Without(Authenticate) on that.',
  );
}
