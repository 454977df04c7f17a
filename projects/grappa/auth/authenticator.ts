import { HttpClient, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { inject } from '@angular/core';
import { recordOf } from 'ngx-grappa';
import {
  injectWriteOrder,
  notesOf,
  privateOf,
  queryOfLink,
  RepeatableWrite,
  Users,
  UserSource,
  withBackend,
} from 'ngx-grappa/internal';
import { Context } from './context';
import { AuthExchange } from './exchange/auth-exchange';
import { headerOf, mayReceiveToken } from './exchange/credential';
import { Events, Parts } from './exchange/parts';
import { queryTokenBackend, withoutParameter } from './exchange/query-token';
import { Sender } from './exchange/sender';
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
    this.parts = { context, state, feed, signIns: this.signIns, refresher: new Refresher(context, state, feed) };
    this.sender = new Sender(this.parts);
  }

  /** Gives the HttpClient that an endpoint sends with. */
  reroute(http: HttpClient): HttpClient {
    const { options, transferState } = this.parts.context;
    const { query } = options;
    return query ? withBackend(http, (backend) => queryTokenBackend(backend, query, transferState)) : http;
  }

  readonly handle = (given: HttpRequest<unknown>, next: HttpHandlerFn): Events => {
    const { parts, sender } = this;
    const { query } = parts.context.options;
    const header = headerOf(parts.context.options);
    // One user's data must not be written into a rendered page.
    const request = given.clone({ transferCache: given.transferCache ?? false });
    const record = recordOf(request);
    const notes = notesOf(request);
    const inQuery = query ? queryOfLink(request.urlWithParams).get(query) : null;
    for (const name of [header, query]) if (name) record.secrets.names.add(name);
    if (inQuery) record.secrets.values.add(inQuery);
    record.user = undefined;

    const isDue =
      !(header && request.headers.has(header)) && mayReceiveToken(parts.context, request.url, notes?.baseUrl);
    const exchange = (own: HttpRequest<unknown>, link?: HttpRequest<unknown>): Events => {
      const start = (write?: RepeatableWrite): Events => new AuthExchange(parts, sender, own, next, write).start(link);
      return privateOf(record).writesBy(own.method) ? injectWriteOrder().follow(own, start) : start();
    };
    if (isDue && inQuery === null) return exchange(request);
    // A server may put our token into a link, where it expires. A token that we never had may be the link's own.
    const isOurs = !!inQuery && sender.wasInQuery(inQuery);
    if (isDue && (isOurs || notes?.isLink) && !request.params.has(query!)) {
      const bare = request.clone({ url: withoutParameter(request.url, query!) });
      return exchange(bare, isOurs ? undefined : request);
    }
    this.signIns.skip(record);
    return next(request);
  };
}
