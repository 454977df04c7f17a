import { HttpParams } from '@angular/common/http';
import { RestOptions } from '../contract/options';
import { Run, valueOf } from '../contract/per-call';
import { Level, partsOfOption, Place } from '../contract/place';
import { mergeHeaders } from '../request/headers';
import { Plan } from '../request/request-plan';
import { joinUrl } from '../template/join-url';
import { isFunction } from '../values/kind';
import { assign, toRecord } from '../values/record';

/** The nearest value wins. The paths of the levels join, but within a level the nearest replaces the others. */
export function mergeOptions(places: readonly Place[]): RestOptions {
  const merged: Record<string, unknown> = {};
  const paths = new Map<Level, string>();
  for (const { level, options } of places) {
    for (const [name, value] of Object.entries(options)) if (value !== undefined) merged[name] = value;
    if (options.path != null) paths.set(level, options.path);
  }
  merged['path'] = [...paths.values()].reduce((joined, path) => joinUrl(joined, path), '');
  return merged;
}

/** Gives the merged `headers` or `params` of all places. Only those with a function or `HttpParams` are merged for each call. */
export function entriesOf(places: readonly Place[], option: 'headers' | 'params', run: Run): Plan['params'] {
  const layers = places.map(({ options }) => options[option]).filter(Boolean) as object[];
  const merge: Plan['params'] = (args, onHttpParams) => {
    const given = layers.map((layer) => valueOf(layer, args, run));
    for (const layer of given) if (layer instanceof HttpParams) onHttpParams?.(layer);
    const entries = given
      .flatMap((layer) => Object.entries(toRecord(layer)))
      .map(([name, value]): [string, unknown] => [name, valueOf(value, args, run)]);
    return option === 'headers' ? mergeHeaders(entries) : Object.fromEntries(entries);
  };
  if (layers.some((layer) => layer instanceof HttpParams || partsOfOption(layer).some(isFunction))) return merge;
  const constant = merge([]);
  return () => assign({}, constant);
}
