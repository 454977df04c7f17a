import { RestRequest } from '../feature/call';
import { Plan } from '../plan/plan';
import { boundOf } from '../request/draft';
import { toRecord, Values } from '../template/text';

/**
 * A filter may change the arguments, or the query, headers and body that came from them. Call the result after each
 * filter: whatever no filter has set itself then follows the arguments.
 */
export function followArguments(plan: Plan, request: RestRequest): () => void {
  const inputs = (): unknown[] => [request.emptyBody, request.method, request.args.length, ...request.args];
  let bound = boundOf(plan, request);
  let lastInputs = inputs();
  let lastBody = request.body;
  let bodyWasSet = false;

  return () => {
    const next = boundOf(plan, request);
    request.params = follow(request.params, bound.params, next.params);
    request.headers = follow(request.headers, bound.headers, next.headers);
    bound = next;

    const nextInputs = inputs();
    if (request.body !== lastBody) bodyWasSet = true;
    else if (request.emptyBody && !lastInputs[0]) request.body = undefined;
    // Several @Body arguments make a new object each time, which would undo a filter's edit to the last one.
    else if (!bodyWasSet && nextInputs.some((input, i) => input !== lastInputs[i])) request.body = next.body;
    lastInputs = nextInputs;
    lastBody = request.body;
  };
}

function follow(given: object | undefined, before?: Values, after?: Values): Values {
  const values = toRecord(given ?? {});
  if (!before && !after) return values;
  const changes = Object.keys({ ...before, ...after })
    .filter(
      (name) => before?.[name] !== after?.[name] && (!before || !(name in before) || values[name] === before[name]),
    )
    .map((name) => [name, after?.[name]]);
  return changes.length ? { ...values, ...Object.fromEntries(changes) } : values;
}
