import { HttpContextToken, HttpEvent } from '@angular/common/http';
import { Observable } from 'rxjs';
import { Context } from '../context';
import { QueryToken } from '../options';
import { Refresher } from '../refresh/refresher';
import { AuthState } from '../state/auth-state';
import { CallSignIns } from '../state/call-sign-ins';
import { Feed } from '../state/feed';
import { SignIn } from '../state/sign-in';

export type Events = Observable<HttpEvent<unknown>>;

/** What a request needs of its API's auth. */
export interface Parts {
  readonly context: Context;
  readonly state: AuthState;
  readonly feed: Feed;
  readonly signIns: CallSignIns;
  readonly refresher: Refresher;
  readonly query: QueryToken | undefined;
}

/** One sending of a request, which `Retry` may turn into several attempts. */
export interface Sending {
  readonly signIn: SignIn;
  /** The refresh itself is waiting for it. */
  readonly isOwn: boolean;
  /** No time has passed since the sign-in was asked for. */
  isFresh: boolean;
  /** The headers that its latest attempt has added. */
  headers: readonly string[];
  /** What the backend adds to the query of the latest attempt. */
  inQuery?: string;
}

/** This is not in the record, which an interceptor's own requests share. Those must never get the token. */
export const SENDING = /* @__PURE__ */ new HttpContextToken<Sending | null>(() => null);
