import { HttpRequest } from '@angular/common/http';
import { RestCall } from 'ngx-grappa';
import { ReplaySubject } from 'rxjs';

/** One run of the user's `refresh`, which all waiters share. */
export class Refresh {
  /** Emits when the next session is in place, or fails. */
  readonly done = new ReplaySubject<void>(1);
  /** True while the user's function is on the stack. */
  running = false;
  private readonly ownCalls: RestCall[] = [];

  constructor(
    /** The sign-in that it renews. */
    readonly id: string,
    private readonly refreshToken: string | undefined,
  ) {}

  /** Notes a call when it is made, as an asynchronous filter may send it only later. */
  notice(call: RestCall): void {
    if (this.running) this.ownCalls.push(call);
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
