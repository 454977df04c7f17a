import { ArrayFormat } from '../contract/options';
import { fail } from '../errors/fail';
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
  const pairs: Pair[] = [];
  for (const [name, value] of Object.entries(values)) {
    addPairs(pairs, formatsByName?.get(name) ?? format ?? 'repeat', name, simplify(value), 1);
  }
  return pairs;
}

function addPairs(pairs: Pair[], format: ArrayFormat, name: string, value: unknown, depth: number): void {
  const addInner = (innerName: string, inner: unknown): void => addPairs(pairs, format, innerName, inner, depth + 1);
  if (!isNested(value)) {
    if (value != null) pairs.push({ name, items: [value] });
  } else if (depth > MAX_DEPTH) {
    fail(
      'argument',
      `"${name.split('[')[0]}" nests too deep.`,
      ngDevMode && `It is cyclic, or has more than ${MAX_DEPTH} levels. Pass plain data.`,
    );
  } else if (Array.isArray(value)) {
    const items = value.map(simplify).filter((item) => item != null);
    const delimiter = DELIMITERS[format];
    // Only an index says which properties belong to the same item.
    if (format === 'indices' || items.some(isNested)) items.forEach((item, i) => addInner(`${name}[${i}]`, item));
    else if (delimiter && items.length) pairs.push({ name, items, delimiter });
    else items.forEach((item) => addInner(format === 'brackets' ? `${name}[]` : name, item));
  } else {
    for (const [key, inner] of Object.entries(value)) addInner(`${name}[${key}]`, simplify(inner));
  }
}
