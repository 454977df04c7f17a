/** Not a list, a `Map`, `HttpHeaders` or any other instance of a class. It may come from another realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && !!value && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}
