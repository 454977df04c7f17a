import { Observable } from 'rxjs';
import { fail } from '../errors/fail';
import { Member } from '../registry/declarations';
import { Ambient } from '../values/ambient';

declare const ngDevMode: boolean;

type SendArguments = (args: readonly unknown[]) => unknown;

/** `endpoint()` is a plain function, so only this can tell it which method it stands in. */
const runningMethod = /* @__PURE__ */ new Ambient<SendArguments>();

/**
 * The body of an endpoint that is written as a method. Pass the parameters on in order, so that their default values
 * apply. Those that you leave off the end are taken as the caller gave them.
 *
 * @example
 * class Users {
 *   @GET('/users/{id}/posts')
 *   posts(@Path('id') id: number, @Query('page') page = 1): Observable<Post[]> {
 *     return endpoint(id, page);
 *   }
 * }
 */
export function endpoint<T = Observable<unknown>>(...args: unknown[]): T {
  const send = runningMethod.current;
  if (!send) {
    fail(
      'declaration',
      'endpoint() is outside an endpoint.',
      ngDevMode && 'Call it in a method that has a verb such as @GET, and not after an await or in a callback.',
    );
  }
  return send(args) as T;
}

/** Runs an endpoint's method. A body that is only a placeholder, and returns nothing, sends the call as it came. */
export function runBody(
  body: (...args: unknown[]) => unknown,
  client: object,
  args: readonly unknown[],
  send: SendArguments,
  member: Member,
): unknown {
  let called = false;
  const passOn: SendArguments = (given) => {
    called = true;
    if (ngDevMode) member.passedOn = given.length;
    return send([...given, ...args.slice(given.length)]);
  };
  const result = runningMethod.with(passOn, () => body.call(client, ...args));
  return called ? result : (result ?? send(args));
}
