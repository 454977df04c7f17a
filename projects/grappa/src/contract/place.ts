import { isFunction } from '../values/kind';
import { toRecord } from '../values/record';
import { Feature } from './feature';
import { RestOptions } from './options';

export type Level = 'app' | 'client' | 'endpoint' | 'call';

/** One place that gives options and features to an endpoint. */
export interface Place {
  readonly level: Level;
  readonly owner: object;
  readonly options: RestOptions;
  readonly features: readonly Feature[];
}

/** The functions of the call's arguments among the options of these places. */
export function optionFunctions(places: readonly Place[]): ((...args: never[]) => unknown)[] {
  return places
    .flatMap(({ options }) => [
      options.baseUrl,
      options.signal,
      ...[options.headers, options.params].flatMap(partsOfOption),
    ])
    .filter(isFunction);
}

/** The `headers` or `params` of one place, and each of their values. Any of them may be a function. */
export function partsOfOption(option: object | null | undefined): unknown[] {
  return [option, ...Object.values(toRecord(option))];
}
