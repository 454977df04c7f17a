import { isBinary, isObject, kindOf } from './kind';
import { group, toRecord } from './record';

/** How deep a query, a form or a model may nest. A cycle ends here too. */
export const MAX_DEPTH = 64;

/**
 * Reduces a value to a primitive, a file, an array or a record, the way it would describe itself: a Date gives its ISO
 * text, a model its wire names, and a value object what its `toJSON()` or `toString()` says.
 */
export function simplify(value: unknown): unknown {
  if (!isObject(value) || isBinary(value)) return value;
  if (value instanceof Date) return value.toJSON() ?? NaN;
  if (Symbol.iterator in value) {
    const items = [...(value as Iterable<[string, unknown]>)];
    return kindOf(value) !== 'list' && items.every(Array.isArray) ? group(items) : items;
  }
  const record = toRecord(value);
  if (record !== value) return record instanceof Date ? simplify(record) : record;
  const text = typeof value.toString === 'function' ? value.toString() : '[object ';
  return text.startsWith('[object ') ? record : text;
}

/** Whether it is an object that stands for one value, such as an id with a `toString()`. */
export function isValueObject(value: unknown): boolean {
  return kindOf(value) === 'record' && !isObject(simplify(value));
}
