// Data that arrives during a write may hold that write already. These tell when its change would then show twice.

type Fn<Value> = (value: Value) => Value;

/** `before` is what was on show. With `isAppended`, all of that is still there, and more has come after it. */
export function mayDouble<Value>(fn: Fn<Value>, before: Value | undefined, after: Value, isAppended: boolean): boolean {
  try {
    const once = fn(after);
    if (Array.isArray(after) && Array.isArray(once) && once.length > after.length) {
      const known = new Set(after);
      const added = once.filter((item) => !known.has(item));
      return added.some((item) => countLike(item, after) > countLike(item, Array.isArray(before) ? before : []));
    }
    return !isAppended && !isRepeatable(fn, once);
  } catch {
    // A function that throws changes nothing, and its error shows.
    return false;
  }
}

/** Removing or setting can be done twice, unlike counting up or toggling. */
function isRepeatable<Value>(fn: Fn<Value>, once: Value): boolean {
  try {
    return textOf(once) === textOf(fn(once));
  } catch {
    return false;
  }
}

/** The server gives an item its own id, so the two are alike if they share any text. One without text may be any. */
function countLike(added: unknown, items: readonly unknown[]): number {
  const texts = textsIn(added);
  return items.filter((item) => !texts.length || textsIn(item).some((text) => texts.includes(text))).length;
}

function textsIn(item: unknown): string[] {
  const values = typeof item === 'object' && item ? Object.values(item) : [item];
  return values.flatMap((value) => (typeof value === 'string' && value.trim().toLowerCase()) || []);
}

function textOf(value: unknown): string {
  return JSON.stringify(value, (_, inner) => (inner instanceof Map || inner instanceof Set ? [...inner] : inner));
}
