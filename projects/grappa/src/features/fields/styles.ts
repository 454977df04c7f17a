import { toJsonData } from '../../values/json';
import { isBinary, isNested, kindOf, Values } from '../../values/kind';
import { simplify } from '../../values/simplify';
import { toText } from '../../values/text';
import { refuseUnsafeIntegers } from '../../values/unsafe-integer';
import { FieldStyle } from './fields-types';

// Each function reshapes a value so that the core's own encoding of its place gives the style's wire form.

const DELIMITERS: Partial<Record<FieldStyle, string>> = { comma: ',', space: ' ', pipe: '|', tab: '\t' };

type Entry = [name: string, value: unknown];

/** For a query or a form. There a comma stays a list, as the one between items is not encoded. */
export function styledPairs(name: string, value: unknown, style?: FieldStyle): Entry[] {
  if (value == null || !style || style === 'deep') return [[name, value]];
  if (style === 'explode') return isFields(value) ? entriesOf(value) : [[name, value]];
  if (style === 'json-objects') return [[name, eachObject(value, jsonOf)]];
  // An empty list stays one, so that a write can notice it.
  return [[name, styledVariable(name, value, style) ?? value]];
}

/** For the parts of a multipart body. */
export function styledParts(name: string, value: unknown, style?: FieldStyle): Entry[] {
  if (value == null || isBinary(value)) return [[name, value]];
  if (style === 'json') return [[name, jsonPart(value)]];
  if (style === 'json-objects') return [[name, eachObject(value, jsonPart)]];
  return style === 'comma' ? [[name, joined(name, value, ',')]] : styledPairs(name, value, style);
}

export function styledVariable(name: string, value: unknown, style?: FieldStyle): unknown {
  if (value == null || !style) return value;
  if (style === 'comma') return isFields(value) ? entriesOf(value).flat() : value;
  const delimiter = DELIMITERS[style];
  return delimiter ? joined(name, value, delimiter) : jsonOf(value);
}

export function styledHeader(name: string, value: unknown, style?: FieldStyle): unknown {
  if (value == null || !style) return value;
  if (style === 'json') return jsonOf(value).replace(/[^ -~]/g, escapeInJson);
  if (style !== 'explode') return joined(name, value, DELIMITERS[style]!);
  return isFields(value) ? entriesOf(value).map(([key, item]) => `${key}=${toText(item, name)}`) : value;
}

/** Joins the inner lists of a list of lists. `styles` has the style of each level below the first. */
export function withItemsJoined(name: string, value: unknown, [style, ...deeper]: readonly FieldStyle[] = []): unknown {
  if (!style || kindOf(value) !== 'list') return value;
  const join = (item: unknown): unknown => joined(name, withItemsJoined(name, item, deeper), DELIMITERS[style]!) ?? '';
  return (simplify(value) as unknown[]).map(join);
}

/** An empty list or record gives nothing, as in RFC 6570. */
function joined(name: string, value: unknown, delimiter: string): unknown {
  // As text, it could no longer be told from an exact one.
  refuseUnsafeIntegers(value, name);
  const simple = simplify(value);
  if (!isNested(simple)) return value;
  const items = Array.isArray(simple) ? simple.filter((item) => item != null) : entriesOf(simple).flat();
  return items.length ? items.map((item) => toText(item, name)).join(delimiter) : undefined;
}

function eachObject(value: unknown, write: (item: unknown) => unknown): unknown {
  const written = (item: unknown): unknown => (isNested(simplify(item)) ? write(item) : item);
  const simple = simplify(value);
  return Array.isArray(simple) ? simple.map(written) : written(value);
}

function isFields(value: unknown): boolean {
  const simple = simplify(value);
  return isNested(simple) && !Array.isArray(simple);
}

function entriesOf(record: unknown): Entry[] {
  return Object.entries(simplify(record) as Values).filter(([, item]) => item != null);
}

export function jsonOf(value: unknown): string {
  return JSON.stringify(toJsonData(value));
}

function jsonPart(value: unknown): Blob {
  return new Blob([jsonOf(value)], { type: 'application/json' });
}

function escapeInJson(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
