import { HttpClient, HttpEvent, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { Observable, Observer } from 'rxjs';
import { Ambient } from '../ambient';
import { CacheListener } from '../cache-contract/messages';
import { UserSource } from '../users';

/** The library code on whose behalf a call is made: a resource, a mutation, `poll` or the token refresh. */
export interface Caller {
  readonly kind?: 'resource' | 'refresh';
  /** No cache may answer. */
  readonly asksServer?: boolean;
  /** Nobody has asked for this call, or is waiting for it. */
  readonly isBackground?: boolean;
  readonly isMutation?: boolean;
  /** The refresh that is waiting for the call. */
  readonly refresh?: object;
  /** The load of a resource that is waiting for the call. */
  readonly load?: LoadListener;
  /** A feature has ended the call early, so what it has emitted is no answer. */
  readonly onDropped?: () => void;
  /** Wraps each attempt, in the client's injection context. The caller brings this code, so the core does not. */
  readonly aroundAttempt?: (
    request: HttpRequest<unknown>,
    next: HttpHandlerFn,
    http: HttpClient,
  ) => Observable<HttpEvent<unknown>>;
}

/** What a resource learns from the calls that its function makes. */
export interface LoadListener extends CacheListener {
  /** Under pacing, only the calls with the same owner displace each other. */
  readonly owner: object;
  /** The result is out of date when `event` emits. */
  staleWhen(event: Observable<unknown>): void;
  /** The result belongs to whoever is signed in to this API. */
  belongsTo(api: UserSource): void;
  /** The call is an event stream, which may stay quiet for ever, and is empty in a server render. */
  markEndless(): void;
  /** Wraps the subscriber of a call, so that the calls which it makes on a response are the resource's too. */
  deliverTo(subscriber: Observer<unknown>): Observer<unknown>;
}

/** The user's function sits between the caller and the call, so a parameter cannot carry it. */
const caller = /* @__PURE__ */ new Ambient<Caller>();

/** Each call that `fn` makes or subscribes to before it returns has this caller in its record. */
export function callAs<T>(who: Caller | undefined, fn: () => T): T {
  return caller.with(who, fn);
}

export function currentCaller(): Caller | undefined {
  return caller.current;
}
