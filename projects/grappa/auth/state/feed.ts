import { settle } from 'ngx-grappa/internal';
import { defer, Observable } from 'rxjs';
import { Soon } from '../eventually';
import { Session } from '../session/auth-session';
import { SignIn } from './sign-in';

/** Keeps the `AuthState` in step with where the token comes from. */
export abstract class Feed {
  /** The sign-in of this moment. It throws what the app's functions throw. */
  abstract current(): Soon<SignIn>;
  /** As `UserSource.check`. */
  abstract check(): void;
  /** Takes what the refresh of `before` gave. Emits the sign-in that its waiters are to go on with. */
  abstract accept(result: Session | null | void, before: SignIn): Observable<SignIn>;

  /** Emits the sign-in of the moment of subscription. */
  ask(): Observable<SignIn> {
    return defer(() => settle(this.current()));
  }
}
