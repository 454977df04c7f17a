import { Values } from '../values/kind';
import { toRecord } from '../values/record';
import { Draft, onRoute, readArguments, READING } from './draft';
import { Plan } from './request-plan';

/**
 * A filter may change the arguments, or the query, headers and body that came from them. Call the result after each
 * filter: whatever no filter has set itself then follows the arguments.
 */
export function followArguments(plan: Plan, request: Draft): () => void {
  let reading = request[READING] ?? onRoute(plan, request, readArguments);
  let { method, emptyBody, body } = request;
  let args = request.args.slice();
  let bodyWasSet = false;

  return () => {
    const before = reading;
    reading = onRoute(plan, request, readArguments);
    request.params = follow(request.params, before.bound.params, reading.bound.params);
    request.headers = follow(request.headers, before.bound.headers, reading.bound.headers);

    const changed =
      request.emptyBody !== emptyBody ||
      request.method !== method ||
      reading.roles.body !== before.roles.body ||
      request.args.length !== args.length ||
      args.some((arg, i) => arg !== request.args[i]);
    if (request.body !== body) bodyWasSet = true;
    else if (request.emptyBody && !emptyBody) request.body = undefined;
    // Several @Body arguments make a new object each time, which would undo a filter's edit to the last one.
    else if (changed && !bodyWasSet) request.body = reading.bound.body;
    ({ method, emptyBody, body } = request);
    if (changed) args = request.args.slice();
  };
}

/** Applies the change from `before` to `after`, except to the entries that a filter has set. */
function follow(given: object | undefined, before?: Values, after?: Values): Values {
  const values = toRecord(given);
  if (before === after || (before && after && covers(before, after) && covers(after, before))) return values;
  const wasSet = (name: string): boolean => !!before && name in before && values[name] !== before[name];
  const changes = Object.keys({ ...before, ...after })
    .filter((name) => before?.[name] !== after?.[name] && !wasSet(name))
    .map((name) => [name, after?.[name]]);
  return { ...values, ...Object.fromEntries(changes) };
}

function covers(a: Values, b: Values): boolean {
  for (const name in b) if (a[name] !== b[name]) return false;
  return true;
}
