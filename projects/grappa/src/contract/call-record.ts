import { HttpContextToken, HttpRequest } from '@angular/common/http';
import { fail } from 'ngx-grappa/internal';
import { Observable } from 'rxjs';
import { RestCall } from './call';

declare const ngDevMode: boolean;

/** The sign-in that a request is sent for. */
interface CallUser {
  /** The same through all tokens of one sign-in, and `''` for nobody. */
  readonly id: string;
  readonly token: string;
  /** The names of the headers that carry the token. */
  readonly headers: readonly string[];
  /** Emits when this user has signed out or is replaced, and at once if that has happened. */
  readonly left: Observable<unknown>;
}

/**
 * What is known about one subscription to a call. It is made before any step can wait, and every request of that
 * subscription carries it. To keep a fact of your own with it, use it as the key of a `WeakMap`.
 *
 * @example
 * const needsSpinner = (record: CallRecord) => !record.isBackground;
 */
export interface CallRecord {
  /** The endpoint, and the arguments as the caller gave them. */
  readonly call: RestCall;
  /** Whether a resource's function, the `refresh` of `provideAuth`, or any other code made the call. */
  readonly askedBy: 'resource' | 'refresh' | 'code';
  /** No cache may answer, as under `poll` or a resource's `reload()`. */
  readonly asksServer: boolean;
  /** Nobody has asked for this call, as when a resource reloads after a write or for its `refresh` option. */
  readonly isBackground: boolean;
  /** From `Stage.Authenticate` on: who was signed in at subscription, with the token that the request has now. */
  user?: CallUser;
  /** The credentials of this call, which `Log` and `Authenticate` hide. Add any that your feature sends. */
  readonly secrets: {
    /** Of the headers and query parameters that hold one. */
    readonly names: Set<string>;
    readonly values: Set<string>;
  };
  /** Set it when you end a call early. A Promise or a mutation then fails as `'aborted'`, whatever was emitted before. */
  isDropped: boolean;
  /** Tells the resource that made the call, if one did, to load again when `event` emits. */
  staleWhen(event: Observable<unknown>): void;
}

/** Holds the record in the context of a request. */
export const RECORD = /* @__PURE__ */ new HttpContextToken<CallRecord | null>(() => null);

export interface RecordSource {
  current(): CallRecord;
}

/** Under this key, the `RestCall` that a step gets holds its record, or the subscriptions that know it. */
export const RECORD_SOURCE = /* @__PURE__ */ Symbol();

/**
 * Gives the record of the request in an `http` step, or of the call in a `call` step. A call has one record for each
 * subscription, so ask for it inside `defer`.
 *
 * @example
 * const step: FeatureStep = {
 *   stage: Stage.Use,
 *   http: (request, next) => next(request.clone({ setHeaders: { 'X-Asked-By': recordOf(request).askedBy } })),
 * };
 */
export function recordOf(source: HttpRequest<unknown> | RestCall): CallRecord {
  const record =
    source instanceof HttpRequest
      ? source.context.get(RECORD)
      : (source as { [RECORD_SOURCE]?: RecordSource })[RECORD_SOURCE]?.current();
  return (
    record ??
    fail(
      'argument',
      'recordOf got no declared call.',
      ngDevMode && 'Pass what a step was given. In an interceptor, first check that the request has a REST_CALL.',
    )
  );
}
