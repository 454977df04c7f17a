/**
 * Whether the arguments have the shape that a callback gets: an item and its index from an RxJS operator, and the
 * collection too from a method such as `map` or `forEach`.
 */
export function hasCallbackShape(args: readonly unknown[]): boolean {
  if (args.length === 2) return Number.isInteger(args[1]) && (args[1] as number) >= 0;
  if (args.length !== 3) return false;
  const [item, key, collection] = args;
  if (collection instanceof Set) return collection.has(item) && key === item;
  if (collection instanceof Map) return collection.has(key) && collection.get(key) === item;
  return Array.isArray(collection) && Number.isInteger(key) && collection[key as number] === item;
}
