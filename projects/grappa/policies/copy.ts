/**
 * A deep copy of data, so that one holder's edits reach no other. Unlike `structuredClone`, it keeps instances of the
 * user's classes as they are, and it exists in every test environment.
 */
export function copy<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (typeof value !== 'object' || !value) return value;
  if (copies.has(value)) return copies.get(value) as T;
  if (value instanceof Date) return new Date(value.getTime()) as T;
  if (value instanceof ArrayBuffer) return value.slice(0) as T;
  const prototype = Object.getPrototypeOf(value);
  if (!Array.isArray(value) && prototype && Object.getPrototypeOf(prototype)) return value;

  // The spread makes `__proto__` an own key, so assigning it below is plain data too.
  const result = (Array.isArray(value) ? value.slice() : { ...value }) as Record<string, unknown>;
  copies.set(value, result);
  for (const key of Object.keys(result)) result[key] = copy(result[key], copies);
  return result as T;
}
