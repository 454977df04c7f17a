import { expectsBody, mayHaveBody } from '../contract/methods';
import { CallInput, Signature } from '../contract/signature';
import { isObject, isRecord, Values } from '../values/kind';
import { isValueObject } from '../values/simplify';
import { hasNames, passesOn, positionsOf, propertyOf } from './free-variables';
import { Route } from './route';

/** What the arguments of one call are for. A number is the index of an argument. */
export interface Roles {
  /** The value of each variable of the template. */
  readonly variables: Values;
  /** The arguments that have a declared role, or fill a variable by their position. */
  readonly placed: readonly number[];
  /** The record whose properties fill the names. */
  readonly names?: number;
  readonly query?: number;
  readonly body?: number;
}

/** What is known of a call besides its arguments as they are now. */
export interface Clues {
  /** The caller's arguments had the shape of a callback's. */
  readonly callback: boolean;
  /** How many of the arguments the user's own code takes. */
  read: number;
}

/**
 * The one place that decides what the arguments of a call are for. docs/reference.md has its rules as a table.
 * Only the first `count` arguments get a role by their position.
 */
export function rolesOf(
  signature: Signature,
  route: Route,
  call: CallInput,
  clues: Clues,
  count = call.args.length,
): Roles {
  const { args, method, emptyBody } = call;
  const declaredBody = !emptyBody && mayHaveBody(method) ? signature.body : undefined;
  const bodyIsLast = !emptyBody && expectsBody(method) && declaredBody === undefined;
  let last = count - 1;
  while (last === declaredBody || signature.binder?.taken.includes(last)) last--;
  let query = signature.query === true ? last : signature.query;

  const variables: Values = {};
  for (const [name, index] of route.fixed) variables[name] = args[index];
  let placed = route.taken;
  let names: number | undefined;
  if (route.free.length) {
    const isWanted = query === 0 || (bodyIsLast && (last === 0 || clues.callback));
    names = signature.pathParams ?? (hasNames(route, args[0]) ? 0 : undefined);
    if (names !== undefined) {
      for (const { name } of route.free) variables[name] = propertyOf(args[names], name);
    } else if (passesOn(route, args[0], clues, declaredBody === 0, isWanted)) {
      const positions = positionsOf(route, count, declaredBody);
      route.free.forEach(({ name }, order) => (variables[name] = args[positions[order]]));
      placed = [...placed, ...positions];
    }
  }

  const lastIsPlaced = placed.includes(last);
  // With an optional query left out, the last argument is one of the path's.
  if (query === false || (query === last && lastIsPlaced && !isNamedValues(args[last]))) query = undefined;
  // As in Grappa, what fills {0} is still the body, as long as the template has only indices.
  const body = bodyIsLast && !(route.named && lastIsPlaced) ? last : declaredBody;
  const roles = { variables, placed, names, query, body };

  // Nobody passes an argument for nothing. If one is left over, all but the first are what a callback gets unasked.
  const isCallback =
    clues.callback && count > 1 && args.some((_, index) => index >= clues.read && !hasRole(index, roles, args));
  return isCallback ? rolesOf(signature, route, call, clues, 1) : roles;
}

export function hasRole(index: number, { placed, names, query, body }: Roles, args: readonly unknown[]): boolean {
  return [names, body, ...placed].includes(index) || (index === query && isObject(args[index]));
}

function isNamedValues(value: unknown): boolean {
  return isRecord(value) && !isValueObject(value);
}
