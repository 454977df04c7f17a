import { inject, InjectionToken } from '@angular/core';
import { APP_OPTIONS } from '../contract/app-options';
import { Levels } from '../contract/levels';
import { RestOptions } from '../contract/options';
import { Endpoint } from '../registry/declarations';
import { lineageOf } from '../registry/registry';
import { joinUrl } from '../template/join-url';

/** The client's level has one entry for each class of its lineage. Needs an injection context. */
export function levelsOf(client: object, endpoint: Endpoint, call: readonly RestOptions[]): Levels {
  const app = inject(APP_OPTIONS, { optional: true }) ?? [];
  const classes = lineageOf(client).map(
    ({ options }) => (options instanceof InjectionToken ? inject(options) : options) ?? {},
  );
  return [app, classes, [endpoint.options], call];
}

/** The nearest value wins. Paths join across levels, while a subclass or a route replaces its parent's. */
export function mergeOptions(levels: Levels): RestOptions {
  const merged: Record<string, unknown> = {};
  let path = '';
  for (const level of levels) {
    let ownPath: string | undefined;
    for (const options of level) {
      for (const [name, value] of Object.entries(options)) if (value !== undefined) merged[name] = value;
      ownPath = options.path ?? ownPath;
    }
    path = joinUrl(path, ownPath);
  }
  merged['path'] = path;
  return merged;
}
