import { fail } from 'ngx-grappa/internal';
import { ArrayFormat } from '../contract/options';
import { isNested, Values } from '../values/kind';
import { MAX_DEPTH, simplify } from '../values/simplify';

declare const ngDevMode: boolean;

/** One name of a query or a form. Several items are one list, to be joined by the delimiter. */
export interface Pair {
  readonly name: string;
  readonly items: readonly unknown[];
  readonly delimiter?: string;
}

/** They are encoded already. */
export const DELIMITERS: Partial<Record<ArrayFormat, string>> = { comma: ',', space: '%20', pipe: '%7C' };

/** Flattens nested values to `a[b]=c` pairs, without the nullish ones. */
export function toPairs(
  values: Values,
  format?: ArrayFormat,
  formatsByName?: ReadonlyMap<string, ArrayFormat>,
): Pair[] {
  return Object.entries(values).flatMap(([name, value]) =>
    pairsOf(name, simplify(value), formatsByName?.get(name) ?? format ?? 'repeat', 1),
  );
}

function pairsOf(name: string, value: unknown, format: ArrayFormat, depth: number): Pair[] {
  if (!isNested(value)) return value == null ? [] : [{ name, items: [value] }];
  if (depth > MAX_DEPTH) {
    fail(
      'argument',
      `"${name.split('[')[0]}" nests too deep.`,
      ngDevMode && `It is cyclic, or has more than ${MAX_DEPTH} levels. Pass plain data.`,
    );
  }
  const below = (inner: unknown, key: string | number): Pair[] => pairsOf(`${name}[${key}]`, inner, format, depth + 1);
  if (!Array.isArray(value)) return Object.entries(value).flatMap(([key, inner]) => below(simplify(inner), key));

  const items = value.map(simplify).filter((item) => item != null);
  // Only an index says which properties belong to the same item.
  if (format === 'indices' || items.some(isNested)) return items.flatMap(below);
  const delimiter = DELIMITERS[format];
  if (delimiter && items.length) return [{ name, items, delimiter }];
  return items.map((item) => ({ name: format === 'brackets' ? `${name}[]` : name, items: [item] }));
}
