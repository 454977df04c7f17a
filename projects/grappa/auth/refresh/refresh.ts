import { HttpRequest } from '@angular/common/http';
import { REST_CALL, RestCall } from 'ngx-grappa';
import { ReplaySubject } from 'rxjs';
import { SignIn } from '../state/sign-in';

const SHORT_PATIENCE = 1000;
const LONG_PATIENCE = 10_000;

/** One run of the user's `refresh`, which all waiters share. */
export class Refresh {
  /** Emits the sign-in to go on with, or fails. */
  readonly done = new ReplaySubject<SignIn>(1);
  /** True while the user's function is on the stack. */
  running = false;
  private readonly ownCalls: RestCall[] = [];

  constructor(
    /** The sign-in that it renews. */
    readonly signIn: SignIn,
    private readonly refreshToken: string | undefined,
  ) {}

  /** Notes a call when it is made, as an asynchronous filter may send it only later. */
  notice(call: RestCall): void {
    if (this.running) this.ownCalls.push(call);
  }

  /**
   * How long a request that began during this refresh, and was refused, waits for it. The request may be the refresh's
   * own, made after an await and with its refresh token in a cookie. Nothing shows that for sure, and then each would
   * wait for the other.
   */
  patienceWith(request: HttpRequest<unknown>): number {
    const member = request.context.get(REST_CALL)?.member ?? '';
    const path = request.url.replace(/^[^/]*\/\/[^/]*|\?.*/g, '');
    const looksOwn =
      /refresh|renew|token/i.test(`${member} ${path}`) || (request.method === 'POST' && isEmpty(request.body));
    return looksOwn ? SHORT_PATIENCE : LONG_PATIENCE;
  }

  /** Whether the refresh itself is waiting for this request, which therefore must not wait for the refresh. */
  owns(request: HttpRequest<unknown>, call: RestCall | null): boolean {
    if (this.running || this.ownCalls.some(({ client, member }) => client === call?.client && member === call.member)) {
      return true;
    }
    // After an await, only its content gives it away.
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

function isEmpty(body: unknown): boolean {
  return body === null || (body?.constructor === Object && !Object.keys(body).length);
}
