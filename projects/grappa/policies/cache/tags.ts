import { check, Loose } from '../options';

/** A name, or a function of the call's arguments that gives one or several. */
export type Tag = string | ((...args: Loose[]) => string | readonly string[]);

export function checkTags(name: string, tags: readonly Tag[]): void {
  const valid = tags.every((tag) => typeof tag === 'string' || typeof tag === 'function');
  check(
    valid,
    `One of ${name}`,
    tags.find((tag) => typeof tag !== 'string'),
    'names, or functions that give them',
  );
}

export function tagsOf(tags: readonly Tag[], args: readonly unknown[]): string[] {
  return tags.flatMap((tag) => (typeof tag === 'function' ? tag(...args) : tag));
}

/** The tag of what `Dedupe` shares. It has no names of its own, so every invalidation counts for it. */
export const ANY_WRITE = '\0';
