import { Observable } from 'rxjs';
import { fail } from '../errors/fail';

declare const ngDevMode: boolean;

type Send = (args: readonly unknown[]) => unknown;

let sendOfRunningMethod: Send | undefined;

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
  if (!sendOfRunningMethod) {
    fail(
      'declaration',
      'endpoint() is outside an endpoint.',
      ngDevMode && 'Call it in a method that has a verb such as @GET, and not after an await or in a callback.',
    );
  }
  return sendOfRunningMethod(args) as T;
}

/** Runs an endpoint's method. A body that is only a placeholder, and returns nothing, sends the call as it came. */
export function runBody(
  body: (...args: unknown[]) => unknown,
  client: object,
  args: readonly unknown[],
  send: Send,
): unknown {
  const outer = sendOfRunningMethod;
  let called = false;
  sendOfRunningMethod = (given) => {
    called = true;
    return send([...given, ...args.slice(given.length)]);
  };
  try {
    const result = body.call(client, ...args);
    return called ? result : (result ?? send(args));
  } finally {
    sendOfRunningMethod = outer;
  }
}
