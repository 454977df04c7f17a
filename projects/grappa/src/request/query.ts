import { HttpParameterCodec, HttpParams } from '@angular/common/http';
import { ArrayFormat } from '../contract/options';
import { fail } from '../errors/fail';
import { encode } from '../template/encode';
import { isNested, MAX_DEPTH, simplify, toText, Values } from '../values/text';

declare const ngDevMode: boolean;

/** A name and its value. Several values are one list, to be joined by the format's delimiter. */
export type Pair = [name: string, values: unknown[]];

export const DELIMITERS: Partial<Record<ArrayFormat, string>> = { comma: ',', space: '%20', pipe: '%7C' };

// Angular's own codec leaves ";" and "=" as they are, and some servers split on them.
const encoder: HttpParameterCodec = {
  encodeKey: encode,
  encodeValue: encode,
  decodeKey: decodeURIComponent,
  decodeValue: decodeURIComponent,
};

/** Flattens nested values to `a[b]=c` pairs, without the nullish ones. */
export function toPairs(values: Values, format: ArrayFormat = 'repeat'): Pair[] {
  const pairs: Pair[] = [];
  for (const name of Object.keys(values)) addPairs(pairs, format, name, simplify(values[name]), 1);
  return pairs;
}

function addPairs(pairs: Pair[], format: ArrayFormat, name: string, value: unknown, depth: number): void {
  if (!isNested(value)) {
    if (value != null) pairs.push([name, [value]]);
  } else if (depth > MAX_DEPTH) {
    fail(
      'argument',
      `"${name.split('[')[0]}" nests too deep.`,
      ngDevMode && `It is cyclic, or has more than ${MAX_DEPTH} levels. Pass plain data.`,
    );
  } else if (Array.isArray(value)) {
    const items = value.map(simplify).filter((item) => item != null);
    // Only an index says which properties belong to the same item.
    const indexed = format === 'indices' || items.some(isNested);
    if (DELIMITERS[format] && !indexed && items.length) pairs.push([name, items]);
    else
      items.forEach((item, i) =>
        addPairs(
          pairs,
          format,
          indexed ? `${name}[${i}]` : format === 'brackets' ? `${name}[]` : name,
          item,
          depth + 1,
        ),
      );
  } else {
    for (const key of Object.keys(value)) addPairs(pairs, format, `${name}[${key}]`, simplify(value[key]), depth + 1);
  }
}

export function toQueryText(values: Values, format?: ArrayFormat): string {
  return toPairs(values, format)
    .map(
      ([name, items]) => `${encode(name)}=${items.map((item) => encode(toText(item, name))).join(DELIMITERS[format!])}`,
    )
    .join('&');
}

/** For the formats without a delimiter. Interceptors and tests can read these, where text in the URL is opaque. */
export function toHttpParams(values: Values, format?: ArrayFormat): HttpParams | undefined {
  const items = Object.values(values);
  if (!items.length) return undefined;
  // HttpParams copies a flat record just as the pairs would.
  if (items.every((item) => typeof item === 'string' || Number.isFinite(item))) {
    return new HttpParams({ fromObject: values as Record<string, string>, encoder });
  }
  const pairs = toPairs(values, format);
  const fromObject: Record<string, string[]> = Object.create(null);
  for (const [name, [value]] of pairs) (fromObject[name] ??= []).push(toText(value, name));
  return new HttpParams({ fromObject, encoder });
}
