import { fail } from 'ngx-grappa/internal';
import { findPart } from './loss';

declare const ngDevMode: boolean;

/** `JSON.parse` rounds an id above 2^53, which then names another item. */
export function refuseUnsafeIntegers(value: unknown, name = ''): void {
  const found = findPart(value, (part) => Number.isInteger(part) && !Number.isSafeInteger(part), name);
  if (!found) return;
  fail(
    'argument',
    `"${found.key}" is an integer too large to be exact. Read it with ParseJson.`,
    ngDevMode && 'It may have been rounded to the id of another item. Keep it as text or as a bigint.',
  );
}
