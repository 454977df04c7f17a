import { HttpContextToken, HttpEvent, HttpHandlerFn, HttpRequest, HttpResponse } from '@angular/common/http';
import { ɵcopyContext, ɵUSER_LEFT } from 'ngx-grappa';
import { map, Observable, of, Subscriber, switchMap, tap } from 'rxjs';
import { SignIn } from '../state/sign-in';
import { withToken } from './credential';
import { Events, Parts } from './parts';
import { stillAs, whenReady } from './ready';

/** One sending of a request, which `Retry` may turn into several attempts. */
interface Sending {
  readonly signIn: SignIn;
  /** The refresh itself is waiting for it. */
  readonly isOwn: boolean;
  /** No time has passed since the sign-in was asked for. */
  isFresh: boolean;
}

const SENDING = /* @__PURE__ */ new HttpContextToken<Sending | null>(() => null);

/** Puts the token of the moment on each attempt. */
export class Sender {
  private readonly askedAs = new WeakMap<object, SignIn>();

  constructor(private readonly parts: Parts) {}

  send(request: HttpRequest<unknown>, next: HttpHandlerFn, label: string, signIn: SignIn, isOwn = false): Events {
    const { context } = this.parts;
    const subscribe = (ready: HttpRequest<unknown>, subscriber: Subscriber<HttpEvent<unknown>>): void => {
      const sending: Sending = { signIn, isOwn, isFresh: signIn === this.parts.state.signIn || !!signIn.isLoan };
      ready.context.set(SENDING, sending).set(ɵUSER_LEFT, this.parts.state.whenLeft(signIn));
      next(ready).subscribe(subscriber);
      sending.isFresh = false;
    };
    // A shared read may outlive this caller's replay, so each sending has a context of its own.
    const own = ɵcopyContext(request.context);
    return withToken(context, request.clone({ context: own }), signIn, label).pipe(
      switchMap((ready) => new Observable<HttpEvent<unknown>>((subscriber) => subscribe(ready, subscriber))),
    );
  }

  attempt(request: HttpRequest<unknown>, next: HttpHandlerFn, label: string): Events {
    const sending = request.context.get(SENDING);
    if (!sending) return next(request);
    const go = (ready: HttpRequest<unknown>, signIn: SignIn): Events => {
      const note = (outcome: unknown): unknown => this.askedAs.set(keyOf(outcome), signIn);
      return next(ready).pipe(tap<HttpEvent<unknown>>({ next: note, error: note }));
    };
    if (sending.isFresh) return go(request, sending.signIn);

    const { context, feed } = this.parts;
    return feed.ask().pipe(
      map((now) => stillAs(sending.signIn, now, request, label)),
      switchMap((now) => (sending.isOwn ? of(now) : whenReady(this.parts, now, request, label))),
      switchMap((now) => withToken(context, request, now, label).pipe(switchMap((ready) => go(ready, now)))),
    );
  }

  /** What an answer was asked as. A retry, or a read that is shared, may have used a later token than its caller knows. */
  signInOf(outcome: unknown): SignIn | undefined {
    return this.askedAs.get(keyOf(outcome));
  }
}

/** A copy of a response keeps its headers, so they stand for it. */
function keyOf(outcome: unknown): object {
  return outcome instanceof HttpResponse ? outcome.headers : Object(outcome);
}
