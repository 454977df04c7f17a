import { HttpHeaders, HttpParams } from '@angular/common/http';
import { fail } from '../errors/fail';

declare const ngDevMode: boolean;

export type Values = Record<string, unknown>;

/** How deep a query, a form or a model may nest. A cycle ends here too. */
export const MAX_DEPTH = 64;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isRecord(value: unknown): value is Values {
  return isObject(value) && !Array.isArray(value) && !(value instanceof Date);
}

/**
 * Reduces a value to a primitive, an array or a record, the way it would describe itself: a Date gives its ISO text,
 * a model its wire names, an id object its `toString()`.
 */
export function simplify(value: unknown): unknown {
  if (!isObject(value) || Array.isArray(value)) return value;
  if (value instanceof Set) return [...value];
  if (value instanceof Date && isNaN(+value)) return NaN;
  if (value instanceof Blob) return value;
  const record = toRecord(value);
  const text = record === value && typeof value.toString === 'function' ? value.toString() : '[object ';
  return text.startsWith('[object ') ? record : text;
}

/** Reads any of the platform's name-value containers. A plain record comes back as it is, not as a copy. */
export function toRecord(value: object | null | undefined): Values {
  if (!value || (value.constructor === Object && !('toJSON' in value))) return (value ?? {}) as Values;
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
  for (const [key, item] of pairs) {
    if (!lists.get(key)?.push(item)) lists.set(key, [item]);
  }
  // Unlike assignment, fromEntries keeps `__proto__` as data.
  return Object.fromEntries([...lists].map(([key, list]) => [key, list.length > 1 ? list.flat() : list[0]]));
}

/** The text of a single value. `name` is for the error, which never shows the value: it may be a credential. */
export function toText(value: unknown, name: string): string {
  if (typeof value === 'string') return value;
  if (Number.isFinite(value)) return `${value}`;
  const simple = simplify(value);
  if (Number.isNaN(simple) || !['string', 'number', 'boolean', 'bigint'].includes(typeof simple)) {
    fail(
      'argument',
      `"${name}" has no text form.`,
      ngDevMode && `It is ${describe(value)}. Pass a string, a number, a boolean or a valid Date.`,
    );
  }
  return `${simple}`;
}

function describe(value: unknown): string {
  if (value instanceof Date || typeof value === 'number') return 'NaN or an invalid Date';
  if (Array.isArray(value)) return 'a nested array';
  if (value instanceof Blob) return 'a file, which only a multipart body can hold';
  return isObject(value) ? 'an object' : `of type ${typeof value}`;
}

export function isNested(value: unknown): value is Values {
  return isObject(value) && !(value instanceof Blob);
}

export function isBinary(body: unknown): body is BlobPart {
  return body instanceof Blob || (body as ArrayBuffer | null)?.byteLength !== undefined;
}
