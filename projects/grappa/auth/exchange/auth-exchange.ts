import { HttpHandlerFn, HttpRequest, HttpResponse } from '@angular/common/http';
import { recordOf } from 'ngx-grappa';
import { privateOf, RepeatableWrite } from 'ngx-grappa/internal';
import { catchError, map, Observable, of, race, switchMap, take, tap, throwError, timer } from 'rxjs';
import { after } from '../eventually';
import { Refresh } from '../refresh/refresh';
import { warnIfOwn, warnOfOwnCall } from '../refresh/warn-of-own-call';
import { isCurrent, mayGoOn, SignIn } from '../state/sign-in';
import { TokenFeed } from '../state/token-feed';
import { saysExpired } from './expiry';
import { forWaiter, unauthorized } from './failures';
import { Events, Parts } from './parts';
import { stillAs, whenReady } from './ready';
import { Sender } from './sender';

declare const ngDevMode: boolean;

/**
 * How long a refused request waits for a refresh that began before it, when the session has no refresh token. The
 * request may be that refresh's own, made after an `await` with a cookie. Each would then wait for the other.
 */
const COOKIE_WAIT_MS = 10_000;

/** Handles a refusal of the token. `outcome` is an error, or a response that `validateStatus` let through. */
type Recover = (outcome: unknown) => Events;

/** One request on its way through token, refresh and replay. */
export class AuthExchange {
  /** The refresh that was under way when the request began. */
  private readonly during: Refresh | undefined;
  /** The first replay may use a newer token that has expired too. Only after a refresh is a refusal final. */
  private hasAwaitedRefresh = false;
  private replays = 0;

  constructor(
    private readonly parts: Parts,
    private readonly sender: Sender,
    private readonly request: HttpRequest<unknown>,
    private readonly next: HttpHandlerFn,
    /** Absent for a read. */
    private readonly write?: RepeatableWrite,
  ) {
    this.during = parts.state.anyRefresh;
  }

  /** Call it at subscription. `link` is the request with a token that came in its URL, which is tried first. */
  start(link?: HttpRequest<unknown>): Events {
    const { parts, request, next, during } = this;
    return after(parts.signIns.of(recordOf(request)), ([first, now]) => {
      if (during?.owns(request)) return this.sender.send(request, next, stillAs(first, now, request), true);
      if (link) {
        stillAs(first, now, request);
        return this.unlessRefused(next(link), (outcome) => (now.token ? this.start() : deliver(outcome)));
      }
      // A refresh that stores its result itself looks like a new sign-in until it has ended.
      const signIn = parts.state.refreshOf(first) ? first : stillAs(first, now, request);
      const events = after(whenReady(parts, signIn, request), (ready) =>
        this.send(ready, (refused, outcome) => this.replay(ready, refused, outcome)),
      );
      return ngDevMode && during ? warnIfOwn(events, during, request) : events;
    });
  }

  private send(signIn: SignIn, recover: (refused: SignIn, outcome: unknown) => Events): Events {
    const { sender, request, next } = this;
    return this.unlessRefused(sender.send(request, next, signIn), (outcome) =>
      recover(sender.signInOf(outcome) ?? signIn, outcome),
    );
  }

  private unlessRefused(events: Events, recover: Recover): Events {
    const { parts, request } = this;
    return events.pipe(
      tap((event) => {
        // `validateStatus` has let it through, but it may still be a refusal of the token.
        if (event instanceof HttpResponse && !event.ok) throw event;
      }),
      catchError((outcome: unknown) =>
        after(saysExpired(parts.context, request, outcome), (expired) =>
          expired ? recover(outcome) : deliver(outcome),
        ),
      ),
    );
  }

  private replay(first: SignIn, refused: SignIn, outcome: unknown): Events {
    const { state, feed } = this.parts;
    const lastWord = (refusedAgain: SignIn, last: unknown): Events =>
      feed.ask().pipe(
        switchMap((now) => {
          this.giveUp(refusedAgain, now, last);
          return deliver(last);
        }),
      );
    const sendAgain = (now: SignIn): Events => {
      this.replays++;
      const isLast = this.hasAwaitedRefresh || this.replays > 1;
      return this.send(now, isLast ? lastWord : (refusedAgain, last) => this.replay(first, refusedAgain, last));
    };
    return this.newerThan(refused, outcome).pipe(
      catchError((error: unknown) => {
        const isOver = state.isRefused(refused.token) || !mayGoOn(first, state.signIn, this.request);
        if (isOver) return of(undefined);
        throw forWaiter(error, this.request);
      }),
      switchMap((now) => {
        // A replay must not undo a later write.
        const mayReplay = now?.id && mayGoOn(first, now, this.request) && !this.write?.laterWrites;
        return mayReplay ? sendAgain(now) : deliver(outcome);
      }),
    );
  }

  /** Emits a sign-in with a newer token than the refused one, or `undefined` if there is none to be had. */
  private newerThan(refused: SignIn, outcome: unknown): Observable<SignIn | undefined> {
    const { context, state, feed, refresher } = this.parts;
    return feed.ask().pipe(
      switchMap((now) => {
        // The refresh may have changed the token itself, which shows only when it ends.
        const active = state.refreshOf(refused) ?? state.refreshOf(now);
        if (!active && !isCurrent(refused, now)) return of(now);
        this.hasAwaitedRefresh = true;
        privateOf(recordOf(this.request)).report('refresh');
        if (active) return this.waitFor(active);
        // Where the app manages the token, having none may only mean that the page has just loaded.
        const hasSession = !!now.token || feed instanceof TokenFeed;
        if (context.options.refresh && hasSession && !state.isRefused(now.token)) return refresher.join(now);
        this.giveUp(refused, now, outcome);
        return of(undefined);
      }),
      take(1),
    );
  }

  private waitFor(refresh: Refresh): Observable<SignIn | undefined> {
    if (refresh !== this.during || refresh.refreshToken) return refresh.done;
    const giveUp = (): undefined => {
      if (ngDevMode) warnOfOwnCall(this.request);
      return undefined;
    };
    return race(refresh.done, timer(COOKIE_WAIT_MS).pipe(map(giveUp)));
  }

  private giveUp(refused: SignIn, now: SignIn, outcome: unknown): void {
    const { state, refresher } = this.parts;
    // A token that has been replaced, or is about to be, says nothing of the session.
    if (!isCurrent(refused, now) || state.refreshOf(now)) return;
    refresher.deny(refused.token, outcome instanceof HttpResponse ? unauthorized(outcome.url) : outcome);
  }
}

function deliver(outcome: unknown): Events {
  return outcome instanceof HttpResponse ? of(outcome) : throwError(() => outcome);
}
