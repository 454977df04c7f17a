import { bindArguments } from '../arguments/bind-arguments';
import { toRecord, Values } from '../values/text';
import { BOUND, Draft, onRoute } from './draft';
import { Plan } from './request-plan';

/**
 * A filter may change the arguments, or the query, headers and body that came from them. Call the result after each
 * filter: whatever no filter has set itself then follows the arguments.
 */
export function followArguments(plan: Plan, request: Draft): () => void {
  let bound = request[BOUND] ?? onRoute(plan, request, bindArguments);
  let { args, method, emptyBody, body } = request;
  let bodyWasSet = false;
  args = args.slice();

  return () => {
    const next = onRoute(plan, request, bindArguments);
    request.params = follow(request.params, bound.params, next.params);
    request.headers = follow(request.headers, bound.headers, next.headers);
    bound = next;

    const changed =
      request.emptyBody !== emptyBody ||
      request.method !== method ||
      request.args.length !== args.length ||
      args.some((arg, i) => arg !== request.args[i]);
    if (request.body !== body) bodyWasSet = true;
    else if (request.emptyBody && !emptyBody) request.body = undefined;
    // Several @Body arguments make a new object each time, which would undo a filter's edit to the last one.
    else if (changed && !bodyWasSet) request.body = next.body;
    ({ method, emptyBody, body } = request);
    if (changed) args = request.args.slice();
  };
}

function follow(given: object | undefined, before?: Values, after?: Values): Values {
  const values = toRecord(given);
  if (before === after || (before && after && covers(before, after) && covers(after, before))) return values;
  const changes = Object.keys({ ...before, ...after })
    .filter(
      (name) => before?.[name] !== after?.[name] && (!before || !(name in before) || values[name] === before[name]),
    )
    .map((name) => [name, after?.[name]]);
  return { ...values, ...Object.fromEntries(changes) };
}

function covers(a: Values, b: Values): boolean {
  for (const name in b) if (a[name] !== b[name]) return false;
  return true;
}
