import { isFunction } from '../values/kind';
import { toRecord } from '../values/record';
import { Feature } from './feature';
import { RestOptions } from './options';

export type Level = 'app' | 'client' | 'endpoint' | 'call';

/** One place that gives options and features to an endpoint, such as a provider, a class or the member itself. */
export interface Place {
  readonly level: Level;
  /** Stands for the place. */
  readonly owner: object;
  readonly options: RestOptions;
  readonly features: readonly Feature[];
}

/** The functions of the call's arguments among the options of these places. */
export function optionFunctions(places: readonly Place[]): ((...args: never[]) => unknown)[] {
  const all: unknown[] = [];
  for (const { options } of places) {
    all.push(options.baseUrl, options.signal, ...partsOfOption(options.headers), ...partsOfOption(options.params));
  }
  return all.filter(isFunction);
}

/** One `headers` or `params` option, and each of its values. Any of them may be a function. */
export function partsOfOption(option: object | null | undefined): unknown[] {
  return option ? [option, ...Object.values(toRecord(option))] : [];
}
