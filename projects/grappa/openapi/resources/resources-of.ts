import { Failure } from '../failure';
import { NamedApi } from '../name/name-api';
import { ApiOptions } from '../options';
import { findResources } from './find-resources';
import { Resource } from './resource';

/** The resources of an API. `keys` is the option of that name. */
export function resourcesOf({ classes }: NamedApi, keys: ApiOptions['keys'] = []): Resource[] {
  const pairs = keys
    .flatMap((text) => text.split(','))
    .map((pair): [string, string] => {
      const [, route, name] = /^\s*(\/.*)=(.+?)\s*$/.exec(pair) ?? [];
      if (!route) throw new Failure(`--keys has "${pair}". Give a path and a property, as in /issues=number.`);
      return [route, name];
    });
  return findResources(
    classes.flatMap(({ members }) => members),
    new Map(pairs),
  );
}
