import { HttpContextToken, HttpResponse } from '@angular/common/http';
import { InjectionToken } from '@angular/core';
import { Observable } from 'rxjs';

// All that the cache and `ngx-grappa/offline` say to each other.

/** In the record of a call under `Persisted`. */
export interface AnswerStorage {
  /** The stored response, for a caller that shows an old one first. The cache asks only if it has none itself. */
  readonly old?: Observable<HttpResponse<unknown> | undefined>;
  /** The cache keeps this answer for later callers. `isKept` turns false if the endpoint then rejects it. */
  keep(answer: { readonly response: HttpResponse<unknown>; readonly isKept: boolean }, tags: Iterable<string>): void;
  /** The server has given an answer that must not be kept. */
  drop(): void;
}

export interface Invalidation {
  readonly tags: readonly string[];
  /** A write may have changed them, and nothing says that it has. So under `Live` they may still show as old. */
  readonly keepsOld: boolean;
}

export interface ConnectedCache {
  readonly scope: { current(): string } | undefined;
  readonly invalidations: Observable<Invalidation>;
  forget(isMeant: () => boolean): void;
}

/** Names the user for each cache, beside the app's own `scope`. */
export const USER_SCOPE = /* @__PURE__ */ new InjectionToken<() => unknown>('Grappa user');

/** Marks the request by which the outbox looks for the server. */
export const IS_PROBE = /* @__PURE__ */ new HttpContextToken(() => false);
