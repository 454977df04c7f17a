import { UserChange } from 'ngx-grappa/internal';
import { BehaviorSubject, filter, Observable } from 'rxjs';
import { Refresh } from '../refresh/refresh';
import { NOBODY, relate, SignIn } from './sign-in';

/**
 * The one source of truth of one API. The session or the app's `token()` feeds it, and each attempt asks it.
 *
 *     unknown -> signed out <-> signed in <-> refreshing
 *                                   '-> refused -> signed in, with another token
 */
export class AuthState {
  signIn = NOBODY;
  /** The refresh that is under way, for whichever sign-in. */
  private refresh?: Refresh;
  /** The token that was refused for good, until somebody signs in. */
  private refused?: string;
  private readonly signIns = new BehaviorSubject(NOBODY);
  /** The id of the sign-in, once it is known. A refused one counts as nobody's. */
  private user?: string;

  constructor(private readonly onChange: (change: UserChange) => void) {}

  become(signIn: SignIn): void {
    this.signIn = signIn;
    if (signIn.token && signIn.token !== this.refused) this.refused = undefined;
    this.publish();
    this.signIns.next(signIn);
  }

  /** Emits when that user is known to have left. */
  whenLeft(signIn: SignIn): Observable<unknown> {
    return this.signIns.pipe(filter((now) => !!signIn.id && relate(signIn, now) === 'other'));
  }

  begin(refresh: Refresh): void {
    this.refresh = refresh;
  }

  end(refresh: Refresh): void {
    refresh.hasEnded = true;
    if (this.refresh === refresh) this.refresh = undefined;
  }

  refuse(token: string): void {
    this.refused = token;
    this.publish();
  }

  /** A sign-in gets its chance, even with the token that was refused. */
  forgetRefusal(): void {
    this.refused = undefined;
  }

  /** Any refresh that is under way, as it may be the cause of the latest change of the sign-in. */
  get anyRefresh(): Refresh | undefined {
    return this.refresh;
  }

  /** The refresh that is under way for this sign-in. */
  refreshOf(signIn: SignIn): Refresh | undefined {
    return this.refresh && relate(this.refresh.signIn, signIn) === 'same' ? this.refresh : undefined;
  }

  /** Once a token is refused, so is having none. */
  isRefused(token: string): boolean {
    return this.refused !== undefined && (!token || token === this.refused);
  }

  private publish(): void {
    const { id, token } = this.signIn;
    const [former, isRefusal] = [this.user, this.isRefused(token)];
    this.user = isRefusal ? '' : id;
    if (former !== undefined && former !== this.user) this.onChange({ former, isSignOut: !this.user, isRefusal });
  }
}
