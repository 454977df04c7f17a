import { HttpErrorResponse, HttpEvent, HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import { inject, Injectable, makeStateKey, StateKey, TransferState } from '@angular/core';
import { recordOf } from 'ngx-grappa';
import {
  addedParameters,
  copy,
  Hydration,
  injectTransferOptions,
  isGone,
  isSafe,
  PAGING_HEADERS,
  privateOf,
  quotesSecret,
  Users,
} from 'ngx-grappa/internal';
import { of, tap, throwError } from 'rxjs';
import { Events } from '../exchange/parts';

/** A request under `ForwardCookies`, before the app's interceptors. Those may treat it differently on a server. */
export interface Forwarded {
  readonly member: string;
  readonly declared: HttpRequest<unknown>;
  readonly origins: readonly string[];
}

interface Answer {
  readonly status: number;
  readonly statusText: string;
  readonly headers: Record<string, string[]>;
  readonly body: unknown;
}

/** The cache in the browser has to treat the answer as the one on the server did. */
const HEADERS = [...PAGING_HEADERS, 'Cache-Control', 'Vary'];

/** The answers that travel with a private page. Angular's transfer cache refuses those that depend on a cookie. */
@Injectable({ providedIn: 'root' })
export class RenderedAnswers {
  private readonly state = inject(TransferState);
  private readonly hydration = inject(Hydration);
  private readonly users = inject(Users);
  private readonly options = injectTransferOptions();
  private hasWritten = false;

  get areOnOffer(): boolean {
    return this.hydration.isUnderWay && !this.hasWritten && !this.users.leftAt;
  }

  /** In a browser. */
  replay(forwarded: Forwarded, request: HttpRequest<unknown>): Events | undefined {
    return this.areOnOffer ? this.find(forwarded, request) : undefined;
  }

  /** On a server, which also sends an equal request only once. */
  record(forwarded: Forwarded, request: HttpRequest<unknown>, send: (request: HttpRequest<unknown>) => Events): Events {
    const known = this.find(forwarded, request);
    if (known && !this.hasWritten) return known;
    const events = send(request.clone({ transferCache: false }));
    if (!this.mayTravel(forwarded, request)) return events;
    const save = (outcome: unknown): void => {
      if (outcome instanceof HttpResponse) this.save(forwarded, request, outcome, outcome.body);
      // A signed-out page is rendered from a refusal. Any other failure may pass, so the browser tries again.
      else if (outcome instanceof HttpErrorResponse && isGone(outcome.status) && isSafe(request.method)) {
        this.save(forwarded, request, outcome, outcome.error);
      }
    };
    return events.pipe(tap<HttpEvent<unknown>>({ next: save, error: save }));
  }

  private find(forwarded: Forwarded, request: HttpRequest<unknown>): Events | undefined {
    this.hasWritten ||= !isRead(forwarded);
    const isOwn = request.transferCache !== false && request.method === forwarded.declared.method;
    const answer = isOwn && this.state.get(keyOf(forwarded), null);
    if (!answer) return undefined;
    const { status, statusText, headers, body } = copy(answer);
    const head = { status, statusText, headers: new HttpHeaders(headers), url: request.urlWithParams };
    return status < 300
      ? of(new HttpResponse({ ...head, body }))
      : throwError(() => new HttpErrorResponse({ ...head, error: body }));
  }

  /** The app's settings for Angular's transfer cache hold here too. */
  private mayTravel(forwarded: Forwarded, request: HttpRequest<unknown>): boolean {
    const { options } = this;
    const { transferCache, responseType, headers, method } = request;
    if (!options || transferCache === false || options.filter?.(request) === false) return false;
    // The answer to a token of the server's may hold more than the user is to see.
    if (headers.has('Authorization') && !options.includeRequestsWithAuthHeaders) return false;
    return isRead(forwarded) && method === forwarded.declared.method && /^(json|text)$/.test(responseType);
  }

  private save(
    forwarded: Forwarded,
    request: HttpRequest<unknown>,
    response: HttpResponse<unknown> | HttpErrorResponse,
    body: unknown,
  ): void {
    const { status, statusText } = response;
    const { transferCache } = request;
    const listed = (typeof transferCache === 'object' && transferCache.includeHeaders) || this.options!.includeHeaders;
    const names = [...HEADERS, ...(listed ?? [])].filter(
      (name) => response.headers.has(name) && !/^set-cookie$/i.test(name),
    );
    const headers = Object.fromEntries(names.map((name) => [name.toLowerCase(), response.headers.getAll(name)!]));
    // A link may repeat a key that the server has added to the URL.
    const keys = addedParameters(forwarded.declared.urlWithParams, response.url ?? '');
    if (quotesSecret(headers, keys) || quotesSecret([headers, body], recordOf(forwarded.declared).secrets.values)) {
      return;
    }
    this.state.set(keyOf(forwarded), { status, statusText, headers, body: copy(body) });
  }
}

function isRead({ declared }: Forwarded): boolean {
  return !privateOf(recordOf(declared)).writesBy(declared.method);
}

/** The server may reach the API at another origin than the browser does, and a build renames classes. */
function keyOf({ member, declared }: Forwarded): StateKey<Answer> {
  const { method, urlWithParams, responseType } = declared;
  const body = declared.serializeBody();
  const path = urlWithParams.replace(/^(\w+:)?\/\/[^/?]*/, '');
  return makeStateKey(`grappa ${member} ${method} ${path} ${responseType} ${typeof body === 'string' ? body : ''}`);
}
