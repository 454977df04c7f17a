import { Failure } from '../failure';

export const MAX_BYTES = 200 * 1024 * 1024;
export const MAX_FILES = 10_000;
export const MAX_DEPTH = 200;
/** What aliases may add to a YAML file, in characters. */
export const MAX_EXPANSION = 20_000_000;

export function tooLarge(name: string): Failure {
  return new Failure(`${name} is larger than ${MAX_BYTES / 1024 / 1024} MB, which is the limit.`);
}

export function tooDeep(name: string): Failure {
  return new Failure(`${name} nests deeper than ${MAX_DEPTH} levels, which is the limit.`);
}
