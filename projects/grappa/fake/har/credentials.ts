import { isItem } from '../collection/item';

/** It is narrow, as requests that differ in such a value get each other's answers. A `pageToken` is no credential. */
const CREDENTIAL =
  /^((x-)?(access|refresh|id|auth|api|session|[xc]srf)?[-_]?token|(x-)?api[-_]?key|authorization|jwt|otp|sig(nature)?)$|pass(word|phrase)|secret|cookie/i;

/** What the devtools write in place of a secret. */
const REDACTED = '[redacted]';

export function isCredential(name: string): boolean {
  return CREDENTIAL.test(name);
}

/** The value with each credential replaced by a matcher that takes anything. */
export function ignoringCredentials(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(ignoringCredentials);
  if (!isItem(value)) return value === REDACTED ? ANYTHING : value;
  const fields = Object.entries(value).map(([name, part]) => [
    name,
    isCredential(name) ? ANYTHING : ignoringCredentials(part),
  ]);
  return Object.fromEntries(fields);
}

const ANYTHING = { asymmetricMatch: (): boolean => true, toString: (): string => 'anything' };
