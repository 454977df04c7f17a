import { mergeHeaders } from '../request/headers';
import { assign, toRecord, Values } from '../template/text';
import { Place } from './places';
import { Plan, valueOf } from './plan';

/** Gives the merged `headers` or `params` of all places. Only those that hold a function are merged for each call. */
export function compileLayers(
  places: readonly Place[],
  option: 'headers' | 'params',
  run: Plan['run'],
): Plan['headers'] {
  const layers = places.flatMap<unknown>(({ options }) => options[option] ?? []) as object[];
  const isFunction = (value: unknown): boolean => typeof value === 'function';
  const merge = (args: readonly unknown[]): Values => {
    const entries = layers
      .flatMap((layer) => Object.entries(toRecord(valueOf(layer, args, run))))
      .map(([name, value]): [string, unknown] => [name, valueOf(value, args, run)]);
    return option === 'headers' ? mergeHeaders(entries) : Object.fromEntries(entries);
  };
  if (layers.some((layer) => isFunction(layer) || Object.values(toRecord(layer)).some(isFunction))) return merge;
  const constant = merge([]);
  return layers.length ? () => assign({}, constant) : () => ({});
}
