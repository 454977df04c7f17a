import { Run, valueOf } from '../contract/per-call';
import { Place } from '../contract/place';
import { mergeHeaders } from '../request/headers';
import { Plan } from '../request/request-plan';
import { assign, toRecord, Values } from '../values/text';

/** Gives the merged `headers` or `params` of all places. Only those that hold a function are merged for each call. */
export function entriesOf(places: readonly Place[], option: 'headers' | 'params', run: Run): Plan['headers'] {
  const layers = places.flatMap<unknown>(({ options }) => options[option] ?? []) as object[];
  if (!layers.length) return () => ({});

  const merge = (args: readonly unknown[]): Values => {
    const entries = layers
      .flatMap((layer) => Object.entries(toRecord(valueOf(layer, args, run))))
      .map(([name, value]): [string, unknown] => [name, valueOf(value, args, run)]);
    return option === 'headers' ? mergeHeaders(entries) : Object.fromEntries(entries);
  };
  if (layers.flatMap(functionsIn).length) return merge;
  const constant = merge([]);
  return () => assign({}, constant);
}

/** The functions of the call's arguments in the `headers` or `params` of one place. */
export function functionsIn(layer: object | null | undefined): unknown[] {
  return [layer, ...Object.values(toRecord(layer))].filter((value) => typeof value === 'function');
}
