import { HttpClient, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { inject } from '@angular/core';
import { recordOf } from 'ngx-grappa';
import { injectWriteOrder, notesOf, privateOf, RepeatableWrite, Users, UserSource } from 'ngx-grappa/internal';
import { defer } from 'rxjs';
import { Context } from './context';
import { AuthExchange } from './exchange/auth-exchange';
import { headerOf, mayReceiveToken } from './exchange/credential';
import { Events, Parts } from './exchange/parts';
import { Sender } from './exchange/sender';
import { Opening, QueryToken } from './options';
import { Refresher } from './refresh/refresher';
import { AuthState } from './state/auth-state';
import { CallSignIns } from './state/call-sign-ins';
import { Feed } from './state/feed';
import { SessionFeed } from './state/session-feed';
import { TokenFeed } from './state/token-feed';

/** Under this key, the session that `provideAuth` provides holds its authenticator. */
export const AUTHENTICATOR = /* @__PURE__ */ Symbol();

/** The parts of one API's auth. It decides which requests get the token. */
export class Authenticator {
  readonly signIns: CallSignIns;
  readonly sender: Sender;
  private readonly parts: Parts;

  constructor(context: Context) {
    const { options, session } = context;
    const users = inject(Users);
    const api: UserSource = { check: () => feed.check() };
    const state = new AuthState((change) => users.report({ ...change, api }));
    const feed: Feed = options.token || options.user ? new TokenFeed(state, context) : new SessionFeed(state, session);
    users.add(api);
    this.signIns = new CallSignIns(api, feed);
    const refresher = new Refresher(context, state, feed);
    const query = options.query?.ɵcreate() as QueryToken | undefined;
    this.parts = { context, state, feed, signIns: this.signIns, refresher, query };
    this.sender = new Sender(this.parts);
  }

  /** Gives the HttpClient that an endpoint sends with. */
  reroute(http: HttpClient): HttpClient {
    return this.parts.query?.reroute(http) ?? http;
  }

  readonly handle = (given: HttpRequest<unknown>, next: HttpHandlerFn): Events => {
    const { parts, sender } = this;
    const { context, query, state } = parts;
    const header = headerOf(context.options);
    // One user's data must not be written into a rendered page.
    const request = given.clone({ transferCache: given.transferCache ?? false });
    const record = recordOf(request);
    if (header) record.secrets.names.add(header);
    record.user = undefined;

    const opening: Opening | undefined = query ? query.open(request, state.signIn.token) : { request };
    const hasOwnHeader = header && request.headers.has(header);
    if (!opening || hasOwnHeader || !mayReceiveToken(context, request.url, notesOf(request)?.baseUrl)) {
      this.signIns.skip(record);
      return next(request);
    }
    const start = (write?: RepeatableWrite): Events =>
      new AuthExchange(parts, sender, opening.request, next, write).start(opening.link);
    return privateOf(record).writesBy(request.method)
      ? injectWriteOrder().follow(opening.request, start)
      : defer(start);
  };
}
