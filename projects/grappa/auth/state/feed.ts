import { Observable } from 'rxjs';
import { Session } from '../session/auth-session';
import { SignIn } from './sign-in';

/** Keeps the `AuthState` in step with where the token comes from. */
export interface Feed {
  /** Emits the sign-in of this moment, at once if it can. */
  ask(): Observable<SignIn>;
  /** As `UserSource.check`. */
  check(): void;
  /** Takes what the refresh of `before` gave. Emits the sign-in that its waiters are to go on with. */
  accept(result: Session | null | void, before: SignIn): Observable<SignIn>;
}
