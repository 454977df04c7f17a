import { partsOfOption } from '../contract/levels';
import { RestOptions } from '../contract/options';
import { Run, valueOf } from '../contract/per-call';
import { mergeHeaders } from '../request/headers';
import { Plan } from '../request/request-plan';
import { isFunction, Values } from '../values/kind';
import { assign, toRecord } from '../values/record';

/** Gives the merged `headers` or `params` of all levels. Only those that hold a function are merged for each call. */
export function entriesOf(given: readonly RestOptions[], option: 'headers' | 'params', run: Run): Plan['headers'] {
  const layers = given.flatMap<unknown>((options) => options[option] ?? []) as object[];
  const merge = (args: readonly unknown[]): Values => {
    const entries = layers
      .flatMap((layer) => Object.entries(toRecord(valueOf(layer, args, run))))
      .map(([name, value]): [string, unknown] => [name, valueOf(value, args, run)]);
    return option === 'headers' ? mergeHeaders(entries) : Object.fromEntries(entries);
  };
  if (layers.flatMap(partsOfOption).some(isFunction)) return merge;
  const constant = merge([]);
  return () => assign({}, constant);
}
