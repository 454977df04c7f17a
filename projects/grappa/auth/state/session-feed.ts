import { GrappaError } from 'ngx-grappa';
import { merge, Observable, of } from 'rxjs';
import { after, Soon } from '../eventually';
import { Session } from '../session/auth-session';
import { SessionState } from '../session/session-state';
import { AuthState } from './auth-state';
import { NOBODY, SignIn } from './sign-in';
import { Feed } from './feed';

/** The session is the source of the token. */
export class SessionFeed extends Feed {
  constructor(
    private readonly state: AuthState,
    private readonly session: SessionState,
  ) {
    super();
    merge(session.loaded, session.changed).subscribe(() => {
      const { record } = session;
      if (!record) return state.become(NOBODY);
      state.forgetRefusal();
      // A session that a refresh stored in the other mode has no id.
      const id = record.id || 'stored';
      state.become({ id, line: id, token: record.session.accessToken });
    });
  }

  current(): Soon<SignIn> {
    return after(this.session.whenLoaded, () => this.state.signIn);
  }

  check(): void {
    // The session reports each change by itself.
  }

  accept(result: Session | null | void, before: SignIn): Observable<SignIn> {
    const { state, session } = this;
    if (state.signIn.id === before.id) {
      if (!result) throw new GrappaError('denied', "provideAuth's refresh gave no session.");
      session.renew(result);
    } else if (result && result.accessToken === state.signIn.token) {
      // The function stored its result itself, which looked like a new sign-in.
      session.rename(before.id);
    }
    return of(state.signIn);
  }
}
