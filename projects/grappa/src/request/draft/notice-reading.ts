import { rolesOf } from '../../arguments/roles';
import { Draft, READING } from './draft';
import { Plan } from '../request-plan';

/**
 * The first argument may have its role only because nothing else seemed to take it: as the body in `save(user, 0)`, or
 * as the whole of `{?filter*}`. A filter that reads it does take it, so this watches for that while one filter runs.
 * Gives the function that ends the watch, or nothing when the roles would be the same either way.
 */
export function noticeReading(plan: Plan, request: Draft): (() => void) | undefined {
  const { route, clues, roles } = request[READING]!;
  if (clues.read || !(clues.callback || route.free[0]?.explode)) return undefined;
  const ifRead = rolesOf(plan.signature, route, request, { callback: clues.callback, read: 1 });
  if (ifRead.body === roles.body && ifRead.placed.length === roles.placed.length) return undefined;

  const { args } = request;
  const watched = new Proxy(args, {
    get(_, key): unknown {
      if (key === '0') clues.read = 1;
      return Reflect.get(args, key);
    },
  });
  request.args = watched;
  return () => {
    if (request.args === watched) request.args = args;
  };
}
