import { untracked } from '@angular/core';
import { settle } from 'ngx-grappa/internal';
import { defer, forkJoin, isObservable, Observable, of, switchMap } from 'rxjs';
import { Context } from '../context';
import { after, soon, Soon } from '../eventually';
import { newId } from '../new-id';
import { Session } from '../session/auth-session';
import { AuthState } from './auth-state';
import { Feed } from './feed';
import { NOBODY, relate, SignIn } from './sign-in';

/** What the app's functions said. */
interface Sight {
  readonly token: string;
  /** Absent when nobody is known to be signed in. */
  readonly user?: string;
}

type Answers = [token: string | null | undefined, user: unknown];

/** Something else manages the token, and shows it only when asked. The session just keeps what a refresh gave. */
export class TokenFeed extends Feed {
  private last?: Sight;
  /** A refresh gave a session while `token()` gave none. If that goes on, it cannot be told from a sign-out. */
  private isUnclaimed = false;
  private isAsynchronous = false;
  private isOwnChange = false;

  constructor(
    private readonly state: AuthState,
    private readonly context: Context,
  ) {
    super();
    let sessionId = context.session.record?.id;
    context.session.changed.subscribe(() => {
      const { record } = context.session;
      const isAnotherSignIn = record?.id !== sessionId && !this.isOwnChange;
      sessionId = record?.id;
      if (!isAnotherSignIn) return;
      if (record) state.forgetRefusal();
      this.last = undefined;
      this.isUnclaimed = false;
      state.become({ ...NOBODY, line: newId() });
      this.ask().subscribe({ error: () => undefined });
    });
  }

  current(): Soon<SignIn> {
    const { session, run } = this.context;
    return after(session.whenLoaded, () => after(this.look(run), (sight) => this.see(sight)));
  }

  check(): void {
    // A function that takes its time may be costly, and is asked only by calls from then on.
    if (this.isAsynchronous) return;
    let answered = false;
    defer(() => settle(this.look(this.context.runTracked))).subscribe({
      next: (sight) => {
        answered = true;
        untracked(() => this.see(sight));
      },
      // The failure shows where a call asks.
      error: () => (answered = true),
    });
    this.isAsynchronous = !answered;
  }

  accept(result: Session | null | void, before: SignIn): Observable<SignIn> {
    const { state, context } = this;
    const given = result?.accessToken;
    return this.ask().pipe(
      switchMap((now) => {
        // The app shows the very token that the refresh gave, or nothing speaks for another user.
        const isProven = !!given && given === now.token;
        const isUndisputed =
          now.line === before.line && (!given || now.token === before.token || relate(before, now) === 'same');
        if (!isProven && !isUndisputed) return of(now);
        if (result) this.changeSession(() => context.session.renew(result));
        // `token()` may read the session.
        return settle(
          after(this.look(context.run), (sight) => this.confirm(before, sight, given, now === state.signIn)),
        );
      }),
    );
  }

  /** Goes on as the sign-in from before the refresh, unless what the app says now rules that out. */
  private confirm(before: SignIn, sight: Sight, given: string | undefined, isUnchanged: boolean): SignIn {
    const isSameSight = sight.token === this.last?.token && sight.user === this.last.user;
    if (!isUnchanged || !(isSameSight || sight.token === given)) return this.see(sight);
    this.last = sight;
    const isStale = sight.token === before.token || this.state.signIn.token === before.token;
    const token = given && isStale ? given : sight.token;
    if (!token && !sight.user) return this.state.signIn;

    const formerId = before.id ? before.formerId : '';
    const signIn = { id: before.id || newId(), line: before.line, token, formerId };
    this.isUnclaimed = !sight.token && !sight.user;
    if (this.isUnclaimed) return { ...signIn, isLoan: true };
    this.state.become(signIn);
    return signIn;
  }

  private look(run: Context['run']): Soon<Sight> {
    const { options, session } = this.context;
    const { token = () => session.value()?.accessToken, user } = options;
    const answers = [soon(run(token)), soon(user && run(user))] as const;
    const both = answers.some(isObservable) ? forkJoin([settle(answers[0]), settle(answers[1])]) : answers;
    return after(both as Soon<Answers>, ([given, named]) => {
      // Decoding a JWT would take longer than the rest of the call.
      if (!user && given === this.last?.token && this.last) return this.last;
      const who = user ? named : subjectOf(given);
      return { token: given ?? '', user: who == null || who === '' ? undefined : `${who}` };
    });
  }

  private see(sight: Sight): SignIn {
    const { state, last } = this;
    const { session } = this.context;
    if (last?.token === sight.token && last.user === sight.user && !this.isUnclaimed) return state.signIn;
    const next = successorOf(state.signIn, last, sight);
    // What a refresh gave to one user must not renew the token of the next.
    const isLeftOver = this.isUnclaimed || (!!state.signIn.id && next.id !== state.signIn.id);
    if (isLeftOver && !state.anyRefresh && session.record && session.record.session.accessToken !== sight.token) {
      this.changeSession(() => session.clear());
    }
    this.isUnclaimed &&= !!state.anyRefresh;
    this.last = sight;
    state.become(next);
    return next;
  }

  private changeSession(change: () => void): void {
    this.isOwnChange = true;
    try {
      change();
    } finally {
      this.isOwnChange = false;
    }
  }
}

/** The sign-in that a change from `last` to `sight` leads to. */
function successorOf(current: SignIn, last: Sight | undefined, { token, user }: Sight): SignIn {
  if (!token && !user) return current.id ? { ...NOBODY, line: newId() } : current;
  if (!current.id) return { id: newId(), line: current.line, token };
  if (last?.user !== undefined && last.user !== user) return { id: newId(), line: newId(), token };
  const isSame = last?.user !== undefined || token === current.token;
  return isSame ? { ...current, token } : { id: newId(), line: current.line, token };
}

/** The `sub` of a JWT (RFC 7519). It only tells users apart, so the signature is the server's business. */
function subjectOf(token: string | null | undefined): string | number | undefined {
  try {
    const [, payload] = token!.split('.');
    const { sub } = JSON.parse(atob(payload.replaceAll('-', '+').replaceAll('_', '/')));
    return typeof sub === 'string' || typeof sub === 'number' ? sub : undefined;
  } catch {
    return undefined;
  }
}
