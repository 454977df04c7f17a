import { Operation } from '../model/api';
import { propertiesOf } from '../model/inspect';
import { Schema } from '../model/schema';
import { fieldAt, fieldsOf, isRecord, isSameRecord, plainName, recordsIn } from './records';

// Where a request or a response has its items.

const USUAL_LISTS = ['data', 'items', 'results', 'content', 'rows', 'records', 'value', 'list', 'hydramember'];

/** An envelope has little else than its list. A record with more is a thing in itself. */
const MAX_BESIDE_LIST = 4;

export interface Listed {
  readonly item: Schema;
  readonly path: string[];
}

export function jsonOf({ result }: Operation): Schema | undefined {
  return result.format === 'json' ? result.reply.content?.schema : undefined;
}

/** The items of a bare list, or of the list in an envelope such as `{ results }` or `{ data: { records } }`. */
export function listIn(list: Operation, like?: Schema): Listed | undefined {
  const response = jsonOf(list);
  const lists = listsIn(response, 2);
  const same = lists.find(({ item }) => like && isSameRecord(item, like));
  if (same || !response || isThing(response)) return same;
  const outer = lists.filter(({ path }) => path.length < 2);
  const isSmall = !!like || (fieldsOf(response).length <= MAX_BESIDE_LIST + 1 && !holdsThing(response, 2));
  return (
    [...outer, ...lists].find(({ path }) => USUAL_LISTS.includes(plainName(path.at(-1) ?? ''))) ??
    (isSmall ? [outer, lists].find(({ length }) => length === 1)?.[0] : undefined)
  );
}

/** The record that an operation gives, out of an envelope such as `{ data: item }`. */
export function recordIn(operation: Operation): Schema | undefined {
  const response = jsonOf(operation);
  if (!response || !isRecord(response)) return undefined;
  const fields = fieldsOf(response);
  const inner = fields.find(({ name, schema }) => isRecord(schema) && (fields.length === 1 || name === 'data'));
  return inner && !isThing(response) ? inner.schema : response;
}

/** Whether the operation gives several of these items. */
export function givesSeveral(read: Operation, item: Schema): boolean {
  const response = jsonOf(read);
  const names = (schema: Schema): string => `${fieldsOf(schema).map(({ name }) => name)}`;
  if (!response || names(response) === names(item) || isThing(response)) return false;
  return listsIn(response, 1).some((inner) => names(inner.item) === names(item));
}

/** Where a response has that very item: it is the item, or an envelope around it. */
export function placeOfSame(item: Schema, response: Schema | undefined): string[] | undefined {
  if (!response) return undefined;
  if (isSameRecord(response, item)) return [];
  const inner = isThing(response) ? undefined : fieldsOf(response).find(({ schema }) => isSameRecord(schema, item));
  return inner && [inner.name];
}

/** The same for a response that is known to be about the item, and may have another schema for it, or a list. */
export function placeOf(item: Schema, key: readonly string[], response: Schema | undefined): string[] | undefined {
  if (!response) return undefined;
  if (key.length && fieldAt(recordsIn(response) ?? response, key)) return [];
  // Some servers answer a write with the fields that it can have, and no key.
  const fields = isRecord(response) ? fieldsOf(response) : [];
  const isPart = fields.length > 1 && fields.every(({ name }) => fieldAt(item, [name]));
  return placeOfSame(item, response) ?? (isPart ? [] : undefined);
}

export function sharesFields(body: Schema, item: Schema, key: readonly string[]): boolean {
  return propertiesOf(body).some(({ name }) => `${key}` !== name && fieldAt(item, [name]));
}

/** The property that holds the item, in a body such as `{ order: { … } }`, which has none of the item's own. */
export function wrappedIn(body: Schema, item: Schema, key: readonly string[]): string | undefined {
  if (sharesFields(body, item, key)) return undefined;
  return propertiesOf(body).find(({ schema }) => isRecord(schema) && sharesFields(schema, item, key))?.name;
}

/** An envelope has no identity. */
function isThing(schema: Schema): boolean {
  return fieldsOf(schema).some(({ name }) => ['id', 'pk', 'uuid', 'name'].includes(name));
}

function holdsThing(record: Schema, levels: number): boolean {
  return fieldsOf(record).some(({ schema }) => isThing(schema) || (levels > 1 && holdsThing(schema, levels - 1)));
}

/** The lists of records that a value is, or has within this many levels. */
function listsIn(schema: Schema | undefined, levels: number): Listed[] {
  const item = schema && recordsIn(schema);
  if (item) return [{ item, path: [] }];
  return (schema && levels ? fieldsOf(schema) : []).flatMap(({ name, schema: inner }) =>
    listsIn(inner, levels - 1).map((found) => ({ ...found, path: [name, ...found.path] })),
  );
}
