import { immutableJSONPatch, JSONPatchDocument } from 'immutable-json-patch';
import { isItem, Item } from './item';

/** A PATCH replaces the fields that it names. A merge patch, of RFC 7396, goes on inside them, and `null` removes one. */
export function patched(item: Item, patch: Item, contentType: string | undefined): Item {
  return isMergePatch(contentType) ? (merged(item, patch) as Item) : { ...item, ...patch };
}

export function isMergePatch(contentType: string | undefined): boolean {
  return /merge-patch\+json/i.test(contentType ?? '');
}

export function merged(target: unknown, patch: unknown): unknown {
  if (!isItem(patch)) return patch;
  const fields = new Map(Object.entries(isItem(target) ? target : {}));
  for (const [name, value] of Object.entries(patch)) {
    if (value === null) fields.delete(name);
    else fields.set(name, merged(fields.get(name), value));
  }
  return Object.fromEntries(fields);
}

/** Applies a JSON Patch, of RFC 6902. It gives the reason if that fails. */
export function withJsonPatch(item: Item, operations: readonly unknown[]): Item | string {
  try {
    const result: unknown = immutableJSONPatch(item, operations as JSONPatchDocument);
    return isItem(result) ? result : 'The JSON Patch does not give an object.';
  } catch (error) {
    return `The JSON Patch does not apply: ${(error as Error).message}`;
  }
}
