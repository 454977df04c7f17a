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
  placed: readonly number[];
  /** The record whose properties fill the names. */
  names?: number;
  query?: number;
  body?: number;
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
  const query = signature.query === true ? last : signature.query;

  // Adding the first numeric key to an object is slow in V8, so the usual one is there from the start.
  const variables = route.fixed[0]?.name === '0' ? { 0: undefined } : {};
  const roles: Roles = { variables, placed: route.taken, body: declaredBody };
  for (const { name, index } of route.fixed) roles.variables[name] = args[index];
  if (route.free.length) {
    const isWanted = query === 0 || (bodyIsLast && (last === 0 || clues.callback));
    roles.names = signature.pathParams ?? (hasNames(route, args[0]) ? 0 : undefined);
    if (roles.names !== undefined) fillByName(roles, route, args[roles.names], signature.binder?.variable);
    else if (passesOn(route, args[0], clues, declaredBody === 0, isWanted)) fillByPosition(roles, route, args, count);
  }
  if (typeof query === 'number' && mayBeQuery(query, args[query], roles, signature)) roles.query = query;
  // As in Grappa, what fills {0} is still the body, as long as the template has only indices.
  if (bodyIsLast && !(route.named && roles.placed.includes(last))) roles.body = last;

  // Nobody passes an argument for nothing. If one is left over, all but the first are what a callback gets unasked.
  const isCallback =
    clues.callback && count > 1 && args.some((_, index) => index >= clues.read && !hasRole(index, roles, args));
  return isCallback ? rolesOf(signature, route, call, clues, 1) : roles;
}

function fillByName({ variables }: Roles, { free }: Route, source: unknown, read = propertyOf): void {
  for (const { name } of free) variables[name] = read(source, name);
}

function fillByPosition(roles: Roles, route: Route, args: readonly unknown[], count: number): void {
  const positions = positionsOf(route, count, roles.body);
  route.free.forEach(({ name }, order) => (roles.variables[name] = args[positions[order]]));
  roles.placed = [...roles.placed, ...positions];
}

/** With an optional query left out, the last argument is one of the path's, or one that comes before the body. */
function mayBeQuery(index: number, value: unknown, { placed, names, body = 0 }: Roles, signature: Signature): boolean {
  const isPlaced = placed.includes(index);
  const isBeforeBody = index < body && signature.query === true && !signature.binder;
  if (isBeforeBody) return !isPlaced && index !== names && isRecord(value);
  return !isPlaced || (isRecord(value) && !isValueObject(value));
}

export function hasRole(index: number, { placed, names, query, body }: Roles, args: readonly unknown[]): boolean {
  return [names, body, ...placed].includes(index) || (index === query && isObject(args[index]));
}
