import { Ambient, fail } from 'ngx-grappa/internal';
import { Observable } from 'rxjs';
import { invoke } from '../client/invoke';
import { PassedOn } from '../contract/signature';
import { Endpoint } from '../registry/declarations';
import { isRecord } from '../values/kind';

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
 * apply. Those that you leave off the end are taken as the caller gave them, unless the last argument that you
 * passed would then go nowhere.
 *
 * @remarks
 * A method may also give `endpoint()` a record of its parameters. On a POST, `return endpoint({ room, label })` sends
 * that record.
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
  const kept = method.args.slice(args.length);
  const passedOn = kept.length ? passedOnOf(args, method.args) : undefined;
  return invoke(method.client, method.declared, [...args, ...kept], undefined, passedOn) as T;
}

function passedOnOf(args: readonly unknown[], ofCaller: readonly unknown[]): PassedOn {
  const [last, original] = [args.at(-1), Object(ofCaller[args.length - 1])];
  const properties = isRecord(last) && last !== original ? Object.entries(last) : [];
  return {
    count: args.length,
    added: properties.filter(([name, value]) => value !== original[name]).map(([name]) => name),
  };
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
