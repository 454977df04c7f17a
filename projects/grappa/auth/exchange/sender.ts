import { HttpContext, HttpEvent, HttpHandlerFn, HttpRequest, HttpResponse } from '@angular/common/http';
import { recordOf } from 'ngx-grappa';
import { copyContext } from 'ngx-grappa/internal';
import { Observable, switchMap, tap } from 'rxjs';
import { after, Soon } from '../eventually';
import { SignIn } from '../state/sign-in';
import { credentialOf } from './credential';
import { Events, Parts, Sending, SENDING } from './parts';
import { stillAs, whenReady } from './ready';

/** Puts the current token on each attempt. */
export class Sender {
  /** Whose request a response or a failure answers, where its attempt has asked for the token again. */
  private readonly senders = new WeakMap<object, SignIn>();

  constructor(private readonly parts: Parts) {}

  /** @param isOwn the refresh itself is waiting for the request. */
  send(request: HttpRequest<unknown>, next: HttpHandlerFn, signIn: SignIn, isOwn = false): Events {
    const sending: Sending = { signIn, isOwn, isFresh: false, headers: [] };
    const context = copyContext(request.context).set(SENDING, sending);
    const subscribe = (ready: HttpRequest<unknown>): Events =>
      new Observable((subscriber) => {
        sending.isFresh = signIn === this.parts.state.signIn || !!signIn.isLoan;
        next(ready).subscribe(subscriber);
        sending.isFresh = false;
      });
    return after(this.withToken(request, context, signIn), subscribe);
  }

  attempt(request: HttpRequest<unknown>, next: HttpHandlerFn): Events {
    const sending = request.context.get(SENDING);
    if (!sending || sending.isFresh) return next(request);
    const go = (ready: HttpRequest<unknown>, signIn: SignIn): Events => {
      const note = (outcome: unknown): unknown => this.senders.set(keyOf(outcome), signIn);
      return next(ready).pipe(tap<HttpEvent<unknown>>({ next: note, error: note }));
    };
    const renew = (now: SignIn): Events => {
      stillAs(sending.signIn, now, request);
      return after(sending.isOwn ? now : whenReady(this.parts, now, request), (signIn) =>
        after(this.withToken(request, request.context, signIn), (ready) => go(ready, signIn)),
      );
    };
    return this.parts.feed.ask().pipe(switchMap(renew));
  }

  /** The sign-in that an outcome answers. A retry or a shared read may have used a later token than its caller knows. */
  signInOf(outcome: unknown): SignIn | undefined {
    return this.senders.get(keyOf(outcome));
  }

  /** Puts the sign-in's token in place of that of an earlier attempt, and writes it into the record. */
  private withToken(request: HttpRequest<unknown>, context: HttpContext, signIn: SignIn): Soon<HttpRequest<unknown>> {
    const { parts } = this;
    const [record, sending] = [recordOf(request), context.get(SENDING)!];
    return after(credentialOf(parts.context, signIn.token, record.call.label), (credential) => {
      parts.query?.note(request, credential.inQuery);
      sending.inQuery = credential.inQuery;

      let headers = sending.headers.reduce((left, name) => left.delete(name), request.headers);
      const added = credential.headers.filter(([name]) => !headers.has(name));
      for (const [name, value] of added) {
        headers = headers.set(name, value);
        record.secrets.names.add(name);
      }
      sending.headers = added.map(([name]) => name);
      for (const secret of credential.secrets) record.secrets.values.add(secret);
      record.user = {
        id: signIn.id,
        token: signIn.token,
        headers: sending.headers,
        left: parts.state.whenLeft(signIn),
      };
      return request.clone({ headers, context });
    });
  }
}

/** A copy of a response keeps its headers, so they stand for it. */
function keyOf(outcome: unknown): object {
  return outcome instanceof HttpResponse ? outcome.headers : Object(outcome);
}
