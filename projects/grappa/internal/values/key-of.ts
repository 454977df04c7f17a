import { HttpParams } from '@angular/common/http';
import { isPlainRecord } from './copy';

/** The numbers only tell objects apart, and hold nothing of any app. */
const ids = /* @__PURE__ */ new WeakMap<object, number>();
let nextId = 1;

/** Stands for this very object. */
export function idOf(value: object | null | undefined): string {
  if (!value) return '#0';
  if (!ids.has(value)) ids.set(value, nextId++);
  return `#${ids.get(value)}`;
}

/**
 * The one way in which keys are compared: two values are alike when this text is. Records, models, dates and collections
 * go by their content. Files, functions and objects that hide their content go by their identity.
 */
export function keyOf(value: unknown, outer: unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return idOf(value);
  if (typeof value !== 'object' || !value) return `${typeof value} ${String(value)}`;
  if (outer.includes(value)) return idOf(value);
  outer.push(value);
  const key = keyOfContent(value, (item) => keyOf(item, outer));
  outer.pop();
  return key;
}

function keyOfContent(value: object, inner: (item: unknown) => string): string {
  if (Array.isArray(value)) return `[${value.map(inner)}]`;
  if (value instanceof Date) return `Date ${value.getTime()}`;
  if (value instanceof Set || value instanceof Map) return `(${[...value].map(inner).sort()})`;
  if (value instanceof URL || value instanceof URLSearchParams || value instanceof HttpParams) return inner(`${value}`);

  const isPlain = isPlainRecord(value);
  if (!isPlain && hidesContent(value)) return idOf(value);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  const type = isPlain ? '' : idOf(Object.getPrototypeOf(value));
  return `${type}{${fields.map(([name, field]) => `${inner(name)}:${inner(field)}`).sort()}}`;
}

/** Equal fields would not make two of these equal, and two users could share a scope. */
function hidesContent(instance: object): boolean {
  return Symbol.toStringTag in instance || !Object.keys(instance).length || /\.#/.test(`${instance.constructor}`);
}
