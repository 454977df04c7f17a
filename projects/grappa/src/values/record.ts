import { HttpHeaders, HttpParams } from '@angular/common/http';
import { getOrAdd } from './get-or-add';
import { Values } from './kind';

/** The fields of a record, a model or a map, by their wire names. A plain record comes back as it is, not as a copy. */
export function toRecord(value: object | null | undefined): Values {
  if (!value) return {};
  if (value.constructor === Object && !('toJSON' in value)) return value as Values;
  if (value instanceof HttpParams || value instanceof HttpHeaders) {
    return group(value.keys().flatMap((key) => value.getAll(key)!.map((item) => [key, item] as const)));
  }
  if (Symbol.iterator in value) return group(value as Iterable<[string, unknown]>);
  const { toJSON } = value as { toJSON?: unknown };
  return (typeof toJSON === 'function' ? toJSON.call(value) : value) as Values;
}

/** As `Object.assign`, but `__proto__` stays data. A spread would do, were it not made slow by the Angular CLI. */
export function assign(target: Values, source: Values): Values {
  return Object.hasOwn(source, '__proto__') ? { ...target, ...source } : Object.assign(target, source);
}

/** Makes a record in which a repeated name holds a list. */
export function group(pairs: Iterable<readonly [string, unknown]>): Values {
  const lists = new Map<string, unknown[]>();
  for (const [key, item] of pairs) getOrAdd(lists, key, () => []).push(item);
  // Unlike assignment, fromEntries keeps `__proto__` as data.
  return Object.fromEntries([...lists].map(([key, list]) => [key, list.length > 1 ? list.flat() : list[0]]));
}
