import { isFunction } from '../values/kind';
import { toRecord } from '../values/record';
import { RestOptions } from './options';

export type Level = 'app' | 'client' | 'endpoint' | 'call';

/** The options that have a say in an endpoint. The levels, and the options within each, go from far to near. */
export type Levels = readonly [
  app: RestOptions[],
  client: RestOptions[],
  endpoint: RestOptions[],
  call: readonly RestOptions[],
];

/** The functions of the call's arguments among these options. */
export function optionFunctions(given: readonly RestOptions[]): ((...args: never[]) => unknown)[] {
  return given
    .flatMap(({ baseUrl, signal, headers, params }) => [baseUrl, signal, ...[headers, params].flatMap(partsOfOption)])
    .filter(isFunction);
}

/** One `headers` or `params` option, and each of its values. Any of them may be a function. */
export function partsOfOption(option: object | null | undefined): unknown[] {
  return [option, ...Object.values(toRecord(option))];
}
