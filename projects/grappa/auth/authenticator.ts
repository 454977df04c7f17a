import { HttpClient, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { FeatureStep, REST_CALL, RestCall, Stage, ɵCurrentUser, ɵreportRead, ɵwithBackend } from 'ngx-grappa';
import { tap } from 'rxjs';
import { Context } from './context';
import { AuthExchange } from './exchange/auth-exchange';
import { hasOwnCredential, markSecret, mayReceiveToken } from './exchange/credential';
import { hideInFeatureError } from './exchange/hide-secret';
import { Events, Parts } from './exchange/parts';
import { queryTokenBackend } from './exchange/query-token';
import { Sender } from './exchange/sender';
import { Refresher } from './refresh/refresher';
import { AuthState } from './state/auth-state';
import { SessionFeed } from './state/session-feed';
import { TokenFeed } from './state/token-feed';

/** Under this key, the session that `provideAuth` provides holds its authenticator. */
export const AUTHENTICATOR = /* @__PURE__ */ Symbol();

/** The parts of one API's auth, and the places where a call meets them. */
export class Authenticator {
  private readonly parts: Parts;
  private lastInQuery = '';
  private readonly sender: Sender;
  private readonly user: ɵCurrentUser;

  constructor(context: Context) {
    const { options, session } = context;
    const state = new AuthState();
    const feed = options.token || options.user ? new TokenFeed(state, context) : new SessionFeed(state, session);
    this.parts = { context, state, feed, refresher: new Refresher(context, state, feed) };
    this.sender = new Sender(this.parts);
    this.user = { id: state.user, check: () => feed.check() };
  }

  /** Runs once for each endpoint, and gives the client to send with. */
  reroute(http: HttpClient): HttpClient {
    const { options, transferState } = this.parts.context;
    const { query } = options;
    const onSend = (token: string): void => {
      this.lastInQuery = token;
    };
    return query ? ɵwithBackend(http, (backend) => queryTokenBackend(backend, query, onSend, transferState)) : http;
  }

  /** Runs once for each endpoint. A caller that joins a shared read sends nothing, so this goes by the last token. */
  stepsForQuery(): FeatureStep[] {
    const error = (failure: unknown): void => hideInFeatureError(failure, this.lastInQuery);
    const step: FeatureStep = { stage: Stage.Returns - 2, call: (call, next) => next(call).pipe(tap({ error })) };
    return this.parts.context.options.query ? [step] : [];
  }

  /** Runs when an endpoint is called. */
  notice(call: RestCall): void {
    this.parts.state.anyRefresh?.notice(call);
    ɵreportRead({ user: this.user });
  }

  /** Runs for each subscription. */
  handle(given: HttpRequest<unknown>, next: HttpHandlerFn, label: string): Events {
    const { context } = this.parts;
    // One user's data must not be written into a rendered page.
    const request = given.clone({ transferCache: given.transferCache ?? false });
    const baseUrl = request.context.get(REST_CALL)?.baseUrl;
    markSecret(context, request);
    if (hasOwnCredential(context, request) || !mayReceiveToken(context, request.url, baseUrl)) return next(request);
    return new AuthExchange(this.parts, this.sender, request, next, label).start();
  }

  /** Runs for each attempt. */
  attempt(request: HttpRequest<unknown>, next: HttpHandlerFn, label: string): Events {
    return this.sender.attempt(request, next, label);
  }
}
