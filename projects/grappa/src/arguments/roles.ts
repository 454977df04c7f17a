import { expectsBody, mayHaveBody } from '../contract/methods';
import { CallInput, PassedOn, Signature } from '../contract/signature';
import { isObject, isRecord, Values } from '../values/kind';
import { isValueObject } from '../values/simplify';
import { hasNames, isReadBy, passesOn, positionsOf, propertyOf, unreadProperties } from './free-variables';
import { UrlPlan } from './url-plan';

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
  /** The others that a before-filter has read. */
  seen?: Set<number>;
  readonly passedOn?: PassedOn;
}

/**
 * The one place that decides what the arguments of a call are for. docs/reference.md has its rules as a table.
 * Only the first `count` arguments get a role by their position.
 */
export function rolesOf(
  signature: Signature,
  urlPlan: UrlPlan,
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
  const variables = urlPlan.fixed[0]?.name === '0' ? { 0: undefined } : {};
  const roles: Roles = { variables, placed: urlPlan.taken, body: declaredBody };
  for (const { name, index } of urlPlan.fixed) roles.variables[name] = args[index];
  if (urlPlan.free.length) {
    const isWanted = query === 0 || (bodyIsLast && (last === 0 || clues.callback));
    roles.names = signature.pathParams ?? (hasNames(urlPlan, args[0]) ? 0 : undefined);
    if (roles.names !== undefined) fillByName(roles, urlPlan, args[roles.names], signature.binder?.variable);
    else if (passesOn(urlPlan, args[0], clues, declaredBody === 0, isWanted)) {
      fillByPosition(roles, urlPlan, args, count);
    }
  }
  if (typeof query === 'number' && mayBeQuery(query, args[query], roles, signature)) roles.query = query;
  // As in Grappa, what fills {0} is still the body, as long as the template has only indices.
  if (bodyIsLast && !(urlPlan.named && roles.placed.includes(last))) roles.body = last;

  // The arguments that a method kept from `endpoint()` must not take the role of the last one that it gave.
  const { passedOn } = clues;
  if (passedOn && count > passedOn.count && losesLast(passedOn, roles, args, clues)) {
    return rolesOf(signature, urlPlan, call, clues, passedOn.count);
  }
  // A callback may get `undefined` after its value, and that must not take the value's place as the body or the query.
  if (count > 1 && args[count - 1] == null) {
    let given = count - 1;
    while (given >= 0 && args[given] == null) given--;
    if (given >= 0 && goesNowhere(given, roles, args, clues)) {
      return rolesOf(signature, urlPlan, call, clues, given + 1);
    }
  }
  // If an argument has no role and the call looks like a callback's, only the first argument was meant.
  const isCallback =
    clues.callback && count > 1 && args.some((_, index) => index >= clues.read && !hasRole(index, roles, args));
  return isCallback ? rolesOf(signature, urlPlan, call, clues, 1) : roles;
}

/** Whether an argument would be lost, or all of it but the names that it fills. */
function goesNowhere(index: number, roles: Roles, args: readonly unknown[], clues: Clues): boolean {
  if (isTaken(index, clues) || hasRole(index, { ...roles, names: undefined }, args)) return false;
  return index !== roles.names || unreadProperties(args[index], roles.variables).length > 0;
}

/** Whether the user's own code takes the argument. */
export function isTaken(index: number, { read, seen }: Clues): boolean {
  return index < read || !!seen?.has(index);
}

/** Whether the last argument of `endpoint()`, or a property that the method added to it, would go nowhere. */
function losesLast({ count, added }: PassedOn, roles: Roles, args: readonly unknown[], { read }: Clues): boolean {
  const last = count - 1;
  if (last < read || args[last] == null) return false;
  const onlyFillsNames = last === roles.names && !hasRole(last, { ...roles, names: undefined }, args);
  return onlyFillsNames ? added.some((name) => !isReadBy(roles.variables, name)) : !hasRole(last, roles, args);
}

/**
 * Whether the arguments have the shape that a callback gets: an item and its index from an RxJS operator, and the
 * collection too from a method such as `map` or `forEach`.
 */
export function hasCallbackShape(args: readonly unknown[]): boolean {
  if (args.length === 2) return Number.isInteger(args[1]) && (args[1] as number) >= 0;
  if (args.length !== 3) return false;
  const [item, key, collection] = args;
  if (collection instanceof Set) return collection.has(item) && key === item;
  if (collection instanceof Map) return collection.has(key) && collection.get(key) === item;
  return Array.isArray(collection) && Number.isInteger(key) && collection[key as number] === item;
}

function fillByName({ variables }: Roles, { free }: UrlPlan, source: unknown, read = propertyOf): void {
  for (const { name } of free) variables[name] = read(source, name);
}

function fillByPosition(roles: Roles, urlPlan: UrlPlan, args: readonly unknown[], count: number): void {
  const positions = positionsOf(urlPlan, count, roles.body);
  urlPlan.free.forEach(({ name }, order) => (roles.variables[name] = args[positions[order]]));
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
