import { Observable } from 'rxjs';
import { invoke } from '../client/invoke';
import { fail } from '../errors/fail';
import { Endpoint } from '../registry/declarations';
import { Ambient } from '../values/ambient';

declare const ngDevMode: boolean;

interface RunningMethod {
  readonly client: object;
  readonly declared: Endpoint;
  readonly args: readonly unknown[];
  called?: boolean;
}

/** `endpoint()` is a plain function, so only this can tell it which method it stands in. */
const runningMethod = /* @__PURE__ */ new Ambient<RunningMethod>();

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
  const method = runningMethod.current;
  if (!method) {
    fail(
      'declaration',
      'endpoint() is outside an endpoint.',
      ngDevMode && 'Call it in a method that has a verb such as @GET, and not after an await or in a callback.',
    );
  }
  method.called = true;
  if (ngDevMode) method.declared.member!.passedOn = args.length;
  return invoke(method.client, method.declared, [...args, ...method.args.slice(args.length)]) as T;
}

/** Runs an endpoint's method. A body that is only a placeholder, and returns nothing, sends the call as it came. */
export function runBody(
  body: (...args: unknown[]) => unknown,
  client: object,
  declared: Endpoint,
  args: readonly unknown[],
): unknown {
  const method: RunningMethod = { client, declared, args };
  const result = runningMethod.with(method, () => body.call(client, ...args));
  return method.called ? result : (result ?? invoke(client, declared, args));
}
