import { HttpContextToken } from '@angular/common/http';
import { Signal } from '@angular/core';
import { Observable } from 'rxjs';

// Who the user is: all that auth shares with the cache, the resources and the streams. An id stands for one sign-in
// through all its tokens, and is `''` while nobody is signed in.

export interface CurrentUser {
  /** It is `undefined` until that is known. */
  readonly id: Signal<string | undefined>;
  /** Brings `id` up to date where the app manages the token. It reads the app's signals in the caller's reactive context. */
  check(): void;
}

interface SentAs {
  readonly id: string;
  readonly token: string;
  /** The headers that auth has added. */
  readonly headers: readonly string[];
}

/** The sign-in that a request is sent for. */
export const SENT_AS = /* @__PURE__ */ new HttpContextToken<SentAs | null>(() => null);

/** Emits when the user that a request is sent for has left, at once if that has happened. */
export const USER_LEFT = /* @__PURE__ */ new HttpContextToken<Observable<unknown> | null>(() => null);
