import { HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { inject } from '@angular/core';
import { defineFeature, failureOf, Feature, FeatureSite, recordOf, Stage } from 'ngx-grappa';
import { check, fail, isGone, privateOf, quotesSecret } from 'ngx-grappa/internal';
import { Cached, Live } from 'ngx-grappa/policies';
import { catchError, defer, filter, map, shareReplay } from 'rxjs';
import { Connection, isOutOfReach } from '../connection';
import { CurrentUser } from '../current-user';
import { injectOptions } from '../options';
import { listsOf, unstorableIn } from '../store/storable';
import { StoredReads } from './stored-reads';

declare const ngDevMode: boolean;

const WEEK_MS = 604_800_000;

/**
 * What `Persisted` takes.
 *
 * @example
 * const options: PersistedOptions = { maxAge: 3_600_000 };
 */
export interface PersistedOptions {
  /** Milliseconds for which a stored response may be shown. @default 7 days */
  maxAge?: number;
}

/**
 * Keeps the responses of `Live` or `Cached` across reloads. A live resource shows a stored one at once, and renews it
 * behind. Any other caller gets it only when the server is out of reach.
 *
 * @example
 * @RestClient('/api') @Live() @Persisted()
 * class Notes {
 *   @GET('/notes') list!: () => Observable<Note[]>;
 * }
 */
export function Persisted({ maxAge = WEEK_MS }: PersistedOptions = {}): Feature {
  return defineFeature({
    kind: Persisted,
    setup: (site) => {
      injectOptions('Persisted');
      if (ngDevMode) check(maxAge > 0, "Persisted's maxAge", maxAge, 'milliseconds, above 0');
      return site.isStream ? undefined : { stage: Stage.Persisted, http: persisting(site, maxAge) };
    },
  });
}

function persisting(site: FeatureSite, maxAge: number): HttpInterceptorFn {
  const [reads, currentUser, connection] = [inject(StoredReads), inject(CurrentUser), inject(Connection)];
  const cache = reads.connect();
  return (request, next) => {
    const record = recordOf(request);
    const own = privateOf(record);
    const { facts, control } = own;
    if (ngDevMode && request.method === 'GET' && !own.mentions(Cached) && !own.mentions(Live)) {
      fail('declaration', `${site.label}: Persisted stores what the cache keeps.`, 'Add Live() or Cached().');
    }
    const user = facts.cached && !control?.sendsNothing && !own.writesBy(request.method) ? currentUser.now() : '';
    const key = user && keyOf(site, request, cache.scope?.current());
    if (!key) return next(request);

    const wanted = { key, user, maxAge, url: request.urlWithParams };
    const askedAt = reads.now();
    const stored = (takesOutdated: boolean): ReturnType<typeof reads.load> => reads.load(wanted, takesOutdated);
    const showsOld = control?.showsOld || control?.acceptsStale;
    own.storage = {
      old: showsOld ? defer(() => stored(facts.cached!.isLive)).pipe(shareReplay(1)) : undefined,
      keep: (answer, tags) => {
        const { response } = answer;
        connection.set(true);
        const isData = response.body instanceof ArrayBuffer || !unstorableIn(response.body);
        const isSecret = quotesSecret([response.body, listsOf(response.headers)], record.secrets.values);
        if (isData && !isSecret) reads.save(wanted, askedAt, response, [...tags], () => answer.isKept);
      },
      drop: () => reads.delete(wanted),
    };
    return next(request).pipe(
      catchError((error: unknown) => {
        if (isGone(failureOf(error)?.status)) reads.delete(wanted);
        if (!isOutOfReach(error)) throw error;
        connection.lose({ http: site.ɵhttp, url: request.url });
        record.staleWhen(connection.changes.pipe(filter(Boolean)));
        // A live query has had the stored response already, and has to hear why there is no newer one.
        if (control || record.asksServer) throw error;
        return defer(() => stored(false)).pipe(
          map((response) => {
            if (!response) throw error;
            own.report('stored');
            return response;
          }),
        );
      }),
    );
  };
}

/** The token is not on the request yet. A body with a file has no key. */
function keyOf({ member }: FeatureSite, request: HttpRequest<unknown>, scope: string | undefined): string | undefined {
  const { method, urlWithParams, headers, responseType } = request;
  const body = request.serializeBody();
  if (body !== null && typeof body !== 'string') return undefined;
  return hashOf(JSON.stringify([scope, member, method, urlWithParams, listsOf(headers), responseType, body]));
}

/** FNV-1a with 128 bits, so that no header is stored in the clear. `crypto.subtle` is missing on pages without TLS. */
function hashOf(text: string): string {
  let hash = 0x6c62272e07bb014262b821756295c58dn;
  for (const letter of text) {
    hash = BigInt.asUintN(128, (hash ^ BigInt(letter.codePointAt(0)!)) * 0x1000000000000000000013bn);
  }
  return hash.toString(36);
}
