import { Style } from '../model/api';
import { mayBe } from '../model/inspect';
import { Schema } from '../model/schema';
import { Node } from '../read/node';

const COLLECTION_FORMATS: Record<string, Style> = { csv: 'comma', ssv: 'space', tsv: 'tab', pipes: 'pipe' };
const DELIMITED: Record<string, Style> = { spaceDelimited: 'space', pipeDelimited: 'pipe', tabDelimited: 'tab' };

/** Swagger's `collectionFormat`. A list that repeats its name needs no style. */
export function swaggerStyle(parameter: Node, schema: Schema): Style | undefined {
  const format = parameter.text('collectionFormat') ?? 'csv';
  return mayBe(schema, 'list') && Object.hasOwn(COLLECTION_FORMATS, format) ? COLLECTION_FORMATS[format] : undefined;
}

/** The `style` and `explode` of a query parameter, or of a form's field. */
export function formStyle(node: Node, schema: Schema): Style | undefined {
  const style = node.text('style') ?? 'form';
  if (!mayBe(schema, 'list', 'struct', 'unknown')) return undefined;
  if (style === 'deepObject') return 'deep';
  const explodes = node.has('explode') ? node.is('explode') : !Object.hasOwn(DELIMITED, style);
  if (explodes) return mayBe(schema, 'struct') ? 'explode' : undefined;
  return Object.hasOwn(DELIMITED, style) ? DELIMITED[style] : 'comma';
}

/** The `simple` style of a header or a path. A list is joined by commas anyway. */
export function simpleStyle(node: Node, schema: Schema): Style | undefined {
  if (!mayBe(schema, 'struct')) return undefined;
  return node.is('explode') ? 'explode' : 'comma';
}
