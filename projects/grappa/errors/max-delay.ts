/** A timer cannot count further than this, and would fire at once. */
export const MAX_DELAY = 2 ** 31 - 1;
