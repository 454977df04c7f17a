import { HttpRequest } from '@angular/common/http';
import { recordOf } from 'ngx-grappa';
import { privateOf } from 'ngx-grappa/internal';

/** Who is signed in, and with which token. */
export interface SignIn {
  /** The same through all tokens of one sign-in. It is `''` for nobody. */
  readonly id: string;
  /** Changes only when a user is known to have left. If only `id` changes, it may or may not be the same person. */
  readonly line: string;
  /** `''` for none. */
  readonly token: string;
  /** The previous sign-in's id, if a token refresh showed that it is the same user. */
  readonly formerId?: string;
  /** The app has not taken this token over, so it serves only the calls that waited for its refresh. */
  readonly isLoan?: boolean;
}

/** How the user of now relates to the user of an earlier moment. */
export type Relation = 'same' | 'unknown' | 'other';

export const NOBODY: SignIn = { id: '', line: '', token: '' };

export function relate(earlier: SignIn, now: SignIn): Relation {
  if (earlier.line !== now.line) return 'other';
  return earlier.id === now.id || earlier.id === now.formerId ? 'same' : 'unknown';
}

/** A read may go on for a user who might be the same, but a write only for one who is known to be. */
export function mayGoOn(earlier: SignIn, now: SignIn, request: HttpRequest<unknown>): boolean {
  const relation = relate(earlier, now);
  return relation === 'same' || (relation === 'unknown' && !privateOf(recordOf(request)).writesBy(request.method));
}

/** Whether a token is still the one to send. */
export function isCurrent(earlier: SignIn, now: SignIn): boolean {
  return earlier.token === now.token && relate(earlier, now) === 'same';
}
