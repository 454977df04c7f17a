import { isBinary, isObject, isParams, isRecord, Values } from '../values/kind';
import { toRecord } from '../values/record';
import { isValueObject } from '../values/simplify';
import { UrlPlan } from './url-plan';

/** Whether the argument is a record of the free variables' names. An empty record is there for nothing else. */
export function hasNames({ free }: UrlPlan, first: unknown): boolean {
  if (!isRecord(first) && !isBinary(first)) return false;
  const isEmpty = first.constructor === Object && !Object.keys(first).length;
  return isEmpty || free.some(({ name }) => keyFor(propertiesOf(first), name) !== undefined);
}

/** `room.id` reads a nested property, unless the record has that very key. */
export function propertyOf(source: unknown, name: string): unknown {
  const properties = isObject(source) ? propertiesOf(source) : {};
  const key = keyFor(properties, name);
  if (key === undefined) return undefined;
  return key === name ? properties[key] : propertyOf(properties[key], name.slice(key.length + 1));
}

/** Whether a variable reads this property of a record, or something inside it. */
export function isReadBy(variables: Values, key: string): boolean {
  return Object.keys(variables).some((name) => name === key || name.startsWith(`${key}.`));
}

/** The properties of a record that have a value, but fill no variable. */
export function unreadProperties(record: unknown, variables: Values): string[] {
  const keys = isRecord(record) ? Object.keys(propertiesOf(record)) : [];
  return keys.filter((key) => propertyOf(record, key) != null && !isReadBy(variables, key));
}

function keyFor(properties: object, name: string): string | undefined {
  if (hasProperty(properties, name)) return name;
  const [head] = name.split('.');
  return hasProperty(properties, head) ? head : undefined;
}

/**
 * Whether the arguments fill the free variables by position, when the first has none of their names. Otherwise that is
 * a record which leaves them all out.
 *
 * @param isBody the first argument is declared as the body.
 * @param isWanted the query or the body would take it by its position.
 */
export function passesOn(
  { free: [variable], taken }: UrlPlan,
  first: unknown,
  { callback, read }: { callback: boolean; read: number },
  isBody: boolean,
  isWanted: boolean,
): boolean {
  if (!isRecord(first) && !isBinary(first)) return true;
  // The next argument is then the variable's. For an optional one, it could as well be an index or the body.
  if (isBody || taken.includes(0)) return variable.required || (isBody && !callback);
  return (
    (variable.explode && isRecord(first) && !isWanted && !read) ||
    ((variable.inPath || !isWanted) && isValueObject(first))
  );
}

/** The argument of each free variable, where they are filled by position. It is -1 for one that gets none. */
export function positionsOf(urlPlan: UrlPlan, count: number, declaredBody?: number): number[] {
  let next = 0;
  const positions = urlPlan.free.map(({ required }) => {
    while (urlPlan.taken.includes(next) || next === declaredBody) next++;
    const index = next++;
    return index < count || required ? index : -1;
  });
  // The body fills a variable only when that could not be filled otherwise.
  return declaredBody !== undefined && positions.some((index) => index >= count)
    ? positionsOf(urlPlan, count)
    : positions;
}

/** What names are looked up in. A FormData is no such container, as its fields are meant for the body. */
export function propertiesOf(source: object): Values {
  return source instanceof Map || isParams(source) ? toRecord(source) : (source as Values);
}

/** A getter of a model counts, but `{constructor}` must not find Object's. */
function hasProperty(source: object, name: string): boolean {
  return name in {} ? Object.hasOwn(source, name) : name in source;
}
