import { makeStateKey, TransferState } from '@angular/core';
import { queryOfLink } from './http-syntax';
import { secretPattern } from './secret-pattern';

// What a server render writes into its page.

/** Whether a value has one of the secrets anywhere in it. */
export function quotesSecret(value: unknown, secrets: Iterable<string>): boolean {
  const patterns = [...secrets].flatMap((secret) => secretPattern(secret) ?? []);
  const quotes = (part: unknown): boolean => {
    if (typeof part === 'string') return patterns.some((pattern) => part.search(pattern) >= 0);
    return typeof part === 'object' && !!part && Object.entries(part).some((entry) => entry.some(quotes));
  };
  return patterns.length > 0 && quotes(value);
}

/** The values of the query parameters that were added on the way, which may be keys of the server's. */
export function addedParameters(declaredUrl: string, sentUrl: string): string[] {
  const [declared, added] = [queryOfLink(declaredUrl), [] as string[]];
  queryOfLink(sentUrl).forEach((value, name) => declared.has(name) || added.push(value));
  return added;
}

export function transferredBy(state: TransferState): Record<string, unknown> {
  return JSON.parse(state.toJson());
}

/** Angular's transfer cache cannot be told to skip a response, so one that has a secret in it is taken out again. */
export function removeTransferred(state: TransferState, isMeant: (value: unknown, key: string) => boolean): void {
  for (const [key, value] of Object.entries(transferredBy(state))) {
    if (isMeant(value, key)) state.remove(makeStateKey(key));
  }
}
