import { CallInput, Signature } from '../contract/signature';
import { isObject, kindOf } from '../values/kind';
import { isOpaque } from '../values/loss';
import { unreadProperties } from './free-variables';
import { Clues, hasRole, isTaken, Roles } from './roles';
import { UrlPlan } from './url-plan';

/** How the arguments of a call were given their roles. */
export interface RolesOfCall {
  readonly urlPlan: UrlPlan;
  readonly clues: Clues;
  readonly roles: Roles;
}

/** The arguments that have content, but no role and no reader. */
export function unusedArguments(args: readonly unknown[], { roles, clues }: RolesOfCall): number[] {
  // What a method keeps from endpoint() is its own business.
  const count = Math.min(args.length, clues.passedOn?.count ?? Infinity);
  const unused: number[] = [];
  for (let index = 0; index < count; index++) {
    if (!hasRole(index, roles, args) && !isTaken(index, clues) && !isEmpty(args[index])) unused.push(index);
  }
  return unused;
}

/** The properties that have no place, where a record is there only to be taken apart. */
export function unusedProperties({ binder }: Signature, call: CallInput, { urlPlan, roles }: RolesOfCall): string[] {
  if (binder?.unplaced) return binder.unplaced(call, urlPlan.variables);
  const { names, query, body, placed, variables } = roles;
  // A whole entity may be passed for the id in a path. A record of query parameters has no such excuse.
  const isOnlyQuery = names !== undefined && urlPlan.free.every(({ inPath }) => !inPath);
  return isOnlyQuery && ![query, body, ...placed].includes(names) ? unreadProperties(call.args[names], variables) : [];
}

/** Data of the caller's that a write would go without. */
export interface LeftOver {
  readonly index: number;
  readonly property?: string;
  /** The body would be the index that an RxJS operator passes. */
  readonly isForIndex?: boolean;
}

/** @param excused how many of the first arguments may be there for something else. */
export function leftOverOf(
  signature: Signature,
  call: CallInput,
  reading: RolesOfCall,
  excused = 0,
): LeftOver | undefined {
  const { args } = call;
  const { roles, clues } = reading;
  const names = roles.names ?? 0;
  const [property] = names < excused || clues.seen?.has(names) ? [] : unusedProperties(signature, call, reading);
  if (property !== undefined) return { index: names, property };
  // The declaration says what is sent, so the rest is for an interceptor or a feature.
  if (signature.body !== undefined || call.emptyBody || signature.binder?.unplaced) return undefined;

  const looksLikeIndex = clues.callback && roles.body === 1 && args[1] === 0 && roles.names === 0;
  if (looksLikeIndex && !excused && !isTaken(0, clues) && unreadProperties(args[0], roles.variables).length) {
    return { index: 0, isForIndex: true };
  }
  // Grappa ignores a spare string or number, and programs rely on that. Only a call that uses nothing is surely wrong.
  const usesNothing = (): boolean => !args.some((_, index) => hasRole(index, roles, args) || isTaken(index, clues));
  const matters = (arg: unknown): boolean =>
    isObject(arg) ? !isEvent(arg) : !excused && !clues.callback && usesNothing();
  const unused = unusedArguments(clues.callback ? args.slice(0, 1) : args, reading);
  const index = unused.find((one) => one >= excused && matters(args[one]));
  return index === undefined ? undefined : { index };
}

/** An endpoint that handles a click gets one. */
function isEvent(value: unknown): boolean {
  return typeof Event !== 'undefined' && value instanceof Event;
}

/** Leaving this out loses nothing. */
function isEmpty(value: unknown): boolean {
  if (value == null) return true;
  return kindOf(value) === 'record' && !isOpaque(value) && Object.values(value).every((item) => item == null);
}
