import { HttpRequest } from '@angular/common/http';
import { recordOf } from 'ngx-grappa';
import { privateOf } from 'ngx-grappa/internal';
import { ReplaySubject } from 'rxjs';
import { SignIn } from '../state/sign-in';

/** One run of the user's `refresh`, which all waiters share. */
export class Refresh {
  /** Emits the sign-in to go on with, or fails. */
  readonly done = new ReplaySubject<SignIn>(1);
  hasEnded = false;

  constructor(
    /** The sign-in that it renews. */
    readonly signIn: SignIn,
    readonly refreshToken: string | undefined,
  ) {}

  /** Whether the refresh itself is waiting for this request, which therefore must not wait for the refresh. */
  owns(request: HttpRequest<unknown>): boolean {
    return privateOf(recordOf(request)).caller?.refresh === this || this.isCarriedBy(request);
  }

  /** After an `await`, the refresh token is all that marks a call as the refresh's own. */
  private isCarriedBy(request: HttpRequest<unknown>): boolean {
    const token = this.refreshToken;
    if (!token) return false;
    const body = request.serializeBody();
    const values: unknown[] = [
      ...request.headers.keys().flatMap((name) => request.headers.get(name)!.split(' ')),
      ...request.urlWithParams.split(/[/?&=]/),
    ];
    if (body instanceof FormData || body instanceof URLSearchParams) body.forEach((part: unknown) => values.push(part));
    else if (typeof body === 'string') values.push(body, ...body.split(/[&=]/));
    return (
      values.some((value) => value === token || value === encodeURIComponent(token)) ||
      (typeof body === 'string' && body.includes(JSON.stringify(token)))
    );
  }
}
