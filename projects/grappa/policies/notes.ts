import { HttpEvent, HttpRequest } from '@angular/common/http';
import { CallRecord, FeatureStep, recordOf, RestCall, Stage } from 'ngx-grappa';
import { isSafe } from 'ngx-grappa/internal';
import { MonoTypeOperatorFunction } from 'rxjs';

/** What the policies add to the record of a call, for each other. */
export interface PolicyNotes {
  /** `Cached` knows that a request with this method only reads, such as a search by POST. */
  readsBy?: string;
  /** `Invalidates` is on the member, so it writes whatever its method. */
  writes?: boolean;
  /** The limit of `Timeout` for each attempt. A call that joins a shared read makes no attempt, and applies it itself. */
  attemptLimit?: MonoTypeOperatorFunction<HttpEvent<unknown>>;
  isRetried?: boolean;
  /** The failure of a shared read that the call had joined. `Retry` counts it as the first attempt. */
  firstFailure?: { readonly error: unknown };
  /** What the cache has answered with. It stops keeping that if the endpoint rejects it. */
  answer?: { isKept: boolean };
  /** Ends the call with a value of `RestCache.set`, past all that converts a response. */
  answerWith?: (value: unknown) => void;
}

const notes = /* @__PURE__ */ new WeakMap<CallRecord, PolicyNotes>();

export function notesFor(source: HttpRequest<unknown> | RestCall): PolicyNotes {
  const record = recordOf(source);
  if (!notes.has(record)) notes.set(record, {});
  return notes.get(record)!;
}

/** Adds to the notes before any policy reads them. */
export function noteStep(added: PolicyNotes): FeatureStep {
  return {
    stage: Stage.Use,
    http: (request, next) => {
      Object.assign(notesFor(request), added);
      return next(request);
    },
  };
}

/** Whether `Cached` may keep a request that is no GET or HEAD. A filter may have changed its method. */
export function isDeclaredRead(request: HttpRequest<unknown>): boolean {
  const { readsBy, writes } = notesFor(request);
  return readsBy === request.method && !writes;
}

/** Whether a request may change something on the server. A resource only reads, whatever its method. */
export function isWrite(request: HttpRequest<unknown>): boolean {
  if (isSafe(request.method) || isDeclaredRead(request)) return false;
  return !!notesFor(request).writes || recordOf(request).askedBy !== 'resource';
}

/** The same for the cache, to which a token refresh is no write. */
export function changesData(request: HttpRequest<unknown>): boolean {
  return isWrite(request) && recordOf(request).askedBy !== 'refresh';
}
