import { toJson } from '../reply/wire';

/** What a collection holds: a JSON object. */
export type Item = Record<string, unknown>;

export function isItem(value: unknown): value is Item {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Blob);
}

/** The value as a server would have stored it, so a Date becomes its text. */
export function copyOf<T>(value: T, label: string): T {
  return JSON.parse(toJson(value, label));
}

export function valueAt(value: unknown, path: readonly string[]): unknown {
  return path.reduce((inner, name) => (isItem(inner) && Object.hasOwn(inner, name) ? inner[name] : undefined), value);
}

/** A copy with that value at that path. */
export function withValue(record: unknown, [name, ...rest]: readonly string[], value: unknown): unknown {
  if (name === undefined) return value;
  return { ...(isItem(record) && record), [name]: withValue(valueAt(record, [name]), rest, value) };
}

export function without(item: Item, names: readonly string[]): Item {
  return Object.fromEntries(Object.entries(item).filter(([name]) => !names.includes(name)));
}
