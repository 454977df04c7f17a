import { GrappaError, ɵMAX_DELAY } from 'ngx-grappa/errors';

/** A value whose type only the user's API knows. It is `any` so that `({ body }) => body.name` compiles in a test. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Loose = any;

export function refuse(message: string, cause?: unknown): never {
  throw new GrappaError('declaration', `Mock: ${message}`, { cause });
}

export function checkDelay(name: string, ms: unknown): number {
  // A timer cannot count further than this, and would fire at once.
  if (typeof ms === 'number' && ms >= 0 && ms <= ɵMAX_DELAY) return ms;
  return refuse(`${name} is ${String(ms)}. Give milliseconds, from 0. To never answer, use hold().`);
}

export function checkCount(name: string, count: number, least: number): number {
  if (count >= least && (Number.isInteger(count) || count === Infinity)) return count;
  return refuse(`${name} is ${count}. Give a whole number, from ${least}.`);
}

export function checkMatching(matching: string | undefined): void {
  if (![undefined, 'partial', 'strict', 'exact'].includes(matching)) {
    refuse(`matching is "${matching}". Use 'partial', 'strict' or 'exact'.`);
  }
}
