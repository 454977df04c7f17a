type Parts = Record<string | number, unknown>;

/**
 * A deep copy of data, so that one holder's edits reach no other. Unlike `structuredClone`, it keeps instances of the
 * user's classes as they are, takes any depth, and exists in every test environment.
 */
export function copy<T>(value: T): T {
  const copies = new Map<object, unknown>();
  /** Copies that still hold the parts of their originals. */
  const shallow: Parts[] = [];
  const copyOf = (part: unknown): unknown => {
    if (typeof part !== 'object' || !part) return part;
    if (part instanceof Date) return new Date(part.getTime());
    if (part instanceof ArrayBuffer) return part.slice(0);
    if (!Array.isArray(part) && !isPlainRecord(part)) return part;
    if (copies.has(part)) return copies.get(part);
    const own = shallowCopy(part);
    copies.set(part, own);
    shallow.push(own);
    return own;
  };

  const result = copyOf(value);
  for (const own of shallow) {
    const keys = Array.isArray(own) ? undefined : Object.keys(own);
    for (let index = 0; index < (keys ?? (own as object as unknown[])).length; index++) {
      const key = keys?.[index] ?? index;
      if (typeof own[key] === 'object') own[key] = copyOf(own[key]);
    }
  }
  return result as T;
}

/** Not a list, a `Map` or any other instance of a class. It may come from another realm. */
export function isPlainRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

export function shallowCopy(value: object): Parts {
  if (Array.isArray(value)) return value.slice() as object as Parts;
  // Only a spread keeps `__proto__` as data, but the Angular CLI makes it slow.
  return Object.hasOwn(value, '__proto__') ? { ...value } : Object.assign({}, value as Parts);
}
