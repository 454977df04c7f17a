import { check, MAX_DELAY } from 'ngx-grappa/internal';
import { Observable } from 'rxjs';

/** A value whose type only the user's endpoint knows. It is `any` so that `(id: number) => ...` fits. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Loose = any;

export type AsyncFunction = (...args: never[]) => Observable<unknown> | PromiseLike<unknown>;

// The checks are for a development build.

export function checkTime(name: string, ms: number, least = 0, most = MAX_DELAY): void {
  const range = most === Infinity ? `from ${least}` : `from ${least} to ${most}`;
  check(typeof ms === 'number' && ms >= least && ms <= most, name, ms, `milliseconds, ${range}`);
}

export function checkCount(name: string, count: number): void {
  check(count >= 0 && (Number.isInteger(count) || count === Infinity), name, count, 'a whole number, from 0');
}

export function checkStatuses(name: string, statuses: readonly number[]): void {
  const valid =
    Array.isArray(statuses) && statuses.every((status) => Number.isInteger(status) && status >= 0 && status < 600);
  check(valid, name, statuses, 'a list of HTTP statuses');
}

export function checkMethods(name: string, methods: readonly string[] | undefined): void {
  const valid = !methods || (Array.isArray(methods) && methods.every((method) => typeof method === 'string'));
  check(valid, name, methods, 'a list of names');
}

/** Reads `Feature(5)` as `Feature({ [name]: 5 })`. */
export function shorthand<Options extends object>(given: number | Options, name: keyof Options): Options {
  return typeof given === 'object' && given ? given : ({ [name]: given } as Options);
}
