import { HttpHandlerFn, HttpRequest, HttpResponse } from '@angular/common/http';
import { REST_CALL } from 'ngx-grappa';
import {
  catchError,
  concatMap,
  EMPTY,
  map,
  materialize,
  Observable,
  of,
  race,
  switchMap,
  take,
  throwError,
  timer,
} from 'rxjs';
import { Refresh } from '../refresh/refresh';
import { isCurrent, mayGoOn, SignIn } from '../state/sign-in';
import { TokenFeed } from '../state/token-feed';
import { saysExpired } from './expiry';
import { forWaiter, unauthorized } from './failures';
import { Events, Parts } from './parts';
import { whenReady } from './ready';
import { Sender } from './sender';

/** `outcome` is an error, or a response that `validateStatus` let through. `refused` is what it was asked as. */
type Recover = (refused: SignIn, outcome: unknown) => Events;

/** One request on its way through token, refresh and replay. */
export class AuthExchange {
  /** The refresh that was under way when it began. */
  private readonly during: Refresh | undefined;
  /** A token that it only found may have expired too, so a refusal of that is not the last word. */
  private hasAwaitedRefresh = false;
  private replays = 0;

  constructor(
    private readonly parts: Parts,
    private readonly sender: Sender,
    private readonly request: HttpRequest<unknown>,
    private readonly next: HttpHandlerFn,
    private readonly label: string,
  ) {
    this.during = parts.state.anyRefresh;
  }

  start(): Events {
    const { parts, request, next, label } = this;
    if (this.during?.owns(request, request.context.get(REST_CALL))) {
      return parts.feed.ask().pipe(switchMap((now) => this.sender.send(request, next, label, now, true)));
    }
    return parts.feed.ask().pipe(
      switchMap((now) => whenReady(parts, now, request, label)),
      switchMap((first) => this.send(first, (refused, outcome) => this.replay(first, refused, outcome))),
    );
  }

  private send(signIn: SignIn, recover: Recover): Events {
    const { parts, sender, request, next, label } = this;
    const inspect = (outcome: unknown): Events =>
      saysExpired(parts.context, request, outcome).pipe(
        switchMap((expired) => (expired ? recover(sender.signInOf(outcome) ?? signIn, outcome) : deliver(outcome))),
      );
    return sender.send(request, next, label, signIn).pipe(
      materialize(),
      concatMap((notification) => {
        if (notification.kind === 'C') return EMPTY;
        if (notification.kind === 'E') return inspect(notification.error);
        const event = notification.value;
        return event instanceof HttpResponse && !event.ok ? inspect(event) : of(event);
      }),
    );
  }

  private replay(first: SignIn, refused: SignIn, outcome: unknown): Events {
    const { state, feed } = this.parts;
    const lastWord: Recover = (refusedAgain, last) =>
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
      switchMap((now) => (now?.id && mayGoOn(first, now, this.request) ? sendAgain(now) : deliver(outcome))),
    );
  }

  /** Emits a sign-in with a newer token than the refused one, or `undefined` if there is none to be had. */
  private newerThan(refused: SignIn, outcome: unknown): Observable<SignIn | undefined> {
    const { context, state, feed, refresher } = this.parts;
    return feed.ask().pipe(
      switchMap((now) => {
        // A change of the token that the refresh itself has made is explained only at its end.
        const active = state.refreshOf(refused) ?? state.refreshOf(now);
        if (!active && !isCurrent(refused, now)) return of(now);
        this.hasAwaitedRefresh = true;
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
    if (refresh !== this.during) return refresh.done;
    return race(refresh.done, timer(refresh.patienceWith(this.request)).pipe(map(() => undefined)));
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
