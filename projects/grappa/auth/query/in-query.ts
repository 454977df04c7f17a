import { HttpClient, HttpRequest } from '@angular/common/http';
import { inject, PLATFORM_ID, TransferState } from '@angular/core';
import { recordOf } from 'ngx-grappa';
import { fail, notesOf, queryOfLink, withBackend } from 'ngx-grappa/internal';
import { Opening, QueryOption, QueryToken } from '../options';
import { queryTokenBackend, withoutParameter } from './query-backend';

declare const ngDevMode: boolean;

/** How many tokens are recognised in a link. An older one is replaced once the server has refused it. */
const MAX_KNOWN_TOKENS = 100;

/**
 * Sends the token as a query parameter. It stays out of logs, errors and the transfer state.
 *
 * @remarks
 * With `provideAuth({ query: inQuery('access_token') })`, the token is added after the
 * app's interceptors, and removed from the URL of each response. A followed link that quotes the token gets the
 * current one. A JSON or text response that quotes it stays out of the transfer state, even with `transferCache`. The
 * token still shows in the browser's network panel, in the server's log, and in a successful response that quotes it.
 *
 * @example
 * provideAuth({ query: inQuery('access_token') });
 */
export function inQuery(name: string): QueryOption {
  if (ngDevMode && (typeof name !== 'string' || !name)) fail('declaration', "inQuery got no parameter's name.");
  return { ɵcreate: () => new InQuery(name) };
}

class InQuery implements QueryToken {
  private readonly state = inject(PLATFORM_ID, { optional: true }) === 'server' ? inject(TransferState) : undefined;
  private known: readonly string[] = [];

  constructor(private readonly name: string) {}

  reroute(http: HttpClient): HttpClient {
    return withBackend(http, (backend) => queryTokenBackend(backend, this.name, this.state));
  }

  open(request: HttpRequest<unknown>, currentToken: string): Opening | undefined {
    const { name } = this;
    const { secrets } = recordOf(request);
    const given = queryOfLink(request.urlWithParams).get(name);
    secrets.names.add(name);
    if (given === null) return { request };
    if (given) secrets.values.add(given);

    // A server may put our token into a link, where it expires. A token that we never had may be the link's own.
    const isOurs = !!given && (given === currentToken || this.known.includes(given));
    if (request.params.has(name) || !(isOurs || notesOf(request)?.isLink)) return undefined;
    return { request: request.clone({ url: withoutParameter(request.url, name) }), link: isOurs ? undefined : request };
  }

  note(request: HttpRequest<unknown>, value: string | undefined): void {
    // Half of a surrogate pair has no encoding, and the browser's own error would quote the token.
    if (value && /[\r\n\p{Surrogate}]/u.test(value)) {
      fail(
        'argument',
        `${recordOf(request).call.label}: the token is not text that a URL can hold.`,
        ngDevMode && 'Look for a line break in it, and at what scheme gives.',
      );
    }
    if (value && !this.known.includes(value)) this.known = [...this.known, value].slice(-MAX_KNOWN_TOKENS);
    const notes = notesOf(request);
    if (notes) notes.queryToken = value ? { name: this.name, value } : undefined;
  }
}
