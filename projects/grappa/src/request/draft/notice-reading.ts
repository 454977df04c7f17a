import { leftOverOf } from '../../arguments/left-over';
import { rolesOf } from '../../arguments/roles';
import { mayHaveBody } from '../../contract/methods';
import { Plan } from '../request-plan';
import { Draft, READING } from './draft';

/**
 * An argument may have its role only because nothing else seemed to take it: as the body in `save(user, 0)`, as the
 * whole of `{?filter*}`, or as the last that `endpoint()` got. Or it has none, and would fail a write. A filter that reads
 * the argument does take it, so this watches for that while one filter runs. It gives the function that ends the watch,
 * or nothing when the call would be the same either way.
 */
export function noticeReading(plan: Plan, request: Draft): (() => void) | undefined {
  const reading = request[READING]!;
  const { clues } = reading;
  const { args } = request;
  const read = clues.passedOn?.count || 1;
  const mayChangeRoles = changesRoles(plan, request, read);
  const endsInNothing = args.length > 1 && args.at(-1) == null;
  const mayFail = (): boolean => mayHaveBody(request.method) && !!leftOverOf(plan.signature, request, reading);
  if (!mayChangeRoles && !endsInNothing && !mayFail()) return undefined;

  const before = args.slice();
  const seen = new Set<number>();
  const watched = new Proxy(args, {
    get(_, key): unknown {
      if (Object.hasOwn(args, key) && key !== 'length') seen.add(Number(key));
      return Reflect.get(args, key);
    },
  });
  request.args = watched;
  return () => {
    if (request.args === watched) request.args = args;
    if (mayChangeRoles && seen.has(read - 1)) clues.read = read;
    // A filter that replaces an argument wants the new one sent.
    const taken = [...seen].filter((index) => request.args[index] === before[index]);
    clues.seen = new Set([...(clues.seen ?? []), ...taken]);
  };
}

/** Whether the roles would be others if a filter took the first `read` arguments. */
function changesRoles(plan: Plan, request: Draft, read: number): boolean {
  const { urlPlan, clues, roles } = request[READING]!;
  if (clues.read >= read || !(clues.callback || clues.passedOn || urlPlan.free[0]?.explode)) return false;
  const ifRead = rolesOf(plan.signature, urlPlan, request, { ...clues, read });
  return ifRead.body !== roles.body || ifRead.query !== roles.query || ifRead.placed.length !== roles.placed.length;
}
