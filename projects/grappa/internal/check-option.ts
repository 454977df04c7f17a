import { fail } from './fail';

/** For a development build. `wanted` ends the sentence "Give ...". */
export function check(valid: boolean, name: string, value: unknown, wanted: string): void {
  if (!valid) fail('declaration', `${name} is ${String(value)}. Give ${wanted}.`);
}
