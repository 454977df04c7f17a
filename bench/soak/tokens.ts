import { InjectionToken } from '@angular/core';
import { Session } from 'ngx-grappa/auth';
import { map, Observable } from 'rxjs';

/** Where the soak run signs its users in. */
export interface TokenKeeper {
  value(): Session | null;
  set(session: Session): void;
}

export const TOKEN_KEEPER = new InjectionToken<TokenKeeper>('token keeper');

/** Stands for another library that manages the token. */
export class OwnTokens implements TokenKeeper {
  /** Each sign-in is another user's. */
  user?: number;
  private signIns = 0;
  private session: Session | null = null;

  value(): Session | null {
    return this.session;
  }

  set(session: Session): void {
    this.session = session;
    this.user = ++this.signIns;
  }

  clear(): void {
    this.session = null;
    this.user = undefined;
  }

  renew(refresh: (last: Session) => Observable<Session>): Observable<void> {
    const last = this.session;
    return refresh(last ?? { accessToken: '' }).pipe(
      map((next) => {
        if (this.session === last) this.session = next;
      }),
    );
  }
}
