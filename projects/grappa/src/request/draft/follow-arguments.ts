import { UrlPlan } from '../../arguments/url-plan';
import { Values } from '../../values/kind';
import { assign } from '../../values/record';
import { Plan } from '../request-plan';
import { bindDraft, Draft, readArguments, READING, Reading, withUrlPlan } from './draft';

/**
 * A filter may change the arguments, or the query, headers and body that came from them. Call the result after each
 * filter: whatever no filter has set itself then follows the arguments.
 */
export function followArguments(plan: Plan, request: Draft): () => void {
  let reading = request[READING] ?? withUrlPlan(plan, request, readArguments);
  let { method, emptyBody, body } = request;
  let args = request.args.slice();
  let params = snapshot(reading.bound.params);
  let bodyWasSet = false;

  return () => {
    const before = reading;
    const inputChanged =
      request.emptyBody !== emptyBody ||
      request.method !== method ||
      request.args.length !== args.length ||
      args.some((arg, i) => arg !== request.args[i]);
    reading = withUrlPlan(plan, request, inputChanged ? readArguments : readAgain);
    if (differ(params, reading.bound.params)) {
      request.params = follow(request.params, params, reading.bound.params);
      params = snapshot(reading.bound.params);
    }
    if (differ(before.bound.headers, reading.bound.headers)) {
      request.headers = follow(request.headers, before.bound.headers, reading.bound.headers);
    }

    const changed = inputChanged || reading.roles.body !== before.roles.body;
    if (request.body !== body) bodyWasSet = true;
    else if (request.emptyBody && !emptyBody) request.body = undefined;
    // Several @Body arguments make a new object each time, which would undo a filter's edit to the last one.
    else if (changed && !bodyWasSet) request.body = reading.bound.body;
    ({ method, emptyBody, body } = request);
    if (changed) args = request.args.slice();
  };
}

/** The arguments are the same objects, but a filter may have edited their insides. */
function readAgain(plan: Plan, urlPlan: UrlPlan, request: Draft): Reading {
  const reading = request[READING];
  // Only a free variable or one of the clues makes the roles depend on more than the arguments' positions.
  if (reading?.urlPlan !== urlPlan || urlPlan.free.length) return readArguments(plan, urlPlan, request);
  const { clues, roles } = reading;
  if (clues.callback || clues.passedOn || clues.seen) return readArguments(plan, urlPlan, request);
  request[READING] = { urlPlan, clues, roles, bound: bindDraft(plan, urlPlan, roles, request) };
  return request[READING];
}

/** Applies the change from `before` to `after`, except to the entries that a filter has set. */
function follow(values: Values, before?: Values, after?: Values): Values {
  const wasSet = (name: string): boolean => !!before && name in before && values[name] !== before[name];
  const changes = Object.keys({ ...before, ...after })
    .filter((name) => before?.[name] !== after?.[name] && !wasSet(name))
    .map((name) => [name, after?.[name]]);
  return { ...values, ...Object.fromEntries(changes) };
}

function snapshot(values: Values | undefined): Values | undefined {
  return values && assign({}, values);
}

function differ(a: Values | undefined, b: Values | undefined): boolean {
  return a !== b && !(a && b && covers(a, b) && covers(b, a));
}

function covers(a: Values, b: Values): boolean {
  for (const name in b) if (a[name] !== b[name]) return false;
  return true;
}
