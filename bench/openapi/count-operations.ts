import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';

type Json = Record<string, unknown>;

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

/** Counts without the generator's own reader, which is what the count is to check. */
export function operationsInDocument(file: string): number {
  const text = readFileSync(file, 'utf8');
  const root = (file.endsWith('.json') ? JSON.parse(text) : load(text)) as Json;
  const follow = (item: Json): Json => {
    if (typeof item['$ref'] !== 'string' || !item['$ref'].startsWith('#/')) return item;
    const keys = decodeURIComponent(item['$ref']).split('/').slice(1);
    const target = keys.reduce((at, key) => (at[key.replaceAll('~1', '/').replaceAll('~0', '~')] ?? {}) as Json, root);
    return { ...follow(target), ...item };
  };
  return Object.entries((root['paths'] ?? {}) as Record<string, Json | null>)
    .filter(([path]) => !path.startsWith('x-'))
    .flatMap(([, item]) => METHODS.filter((method) => follow(item ?? {})[method])).length;
}

export function operationsInCode(files: ReadonlyMap<string, string>): number {
  const classes = [...files].filter(([name]) => /-api\d*\.ts$/.test(name)).map(([, text]) => text);
  return classes.join('').match(/^ {2}@(GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|HTTP)\(/gm)?.length ?? 0;
}
