import { leavesOf, propertiesOf } from '../model/inspect';
import { isNull, isVisible, Property, Schema } from '../model/schema';
import { kebabCase } from '../name/words';

/** What a value may be, apart from `null`. */
export function valuesOf(schema: Schema): Schema[] {
  return leavesOf(schema).filter((leaf) => !isNull(leaf));
}

export function isRecord(schema: Schema): boolean {
  const leaves = valuesOf(schema);
  return leaves.length > 0 && leaves.every(({ kind }) => kind === 'struct');
}

/** The schema of the items, if it is a list. */
export function itemsIn(schema: Schema): Schema | undefined {
  const [list, ...others] = valuesOf(schema);
  return list?.kind === 'list' && !others.length ? list.items : undefined;
}

/** The same, if it is a list of records. */
export function recordsIn(schema: Schema): Schema | undefined {
  const items = itemsIn(schema);
  return items && isRecord(items) ? items : undefined;
}

/** Each schema is compared with many others. */
const FIELDS = new WeakMap<Schema, readonly Property[]>();

/** The properties that a response has. */
export function fieldsOf(schema: Schema): readonly Property[] {
  if (!FIELDS.has(schema)) {
    FIELDS.set(
      schema,
      propertiesOf(schema).filter((one) => isVisible(one, 'response')),
    );
  }
  return FIELDS.get(schema)!;
}

export function fieldAt(schema: Schema, [name, ...rest]: readonly string[]): Property | undefined {
  const field = fieldsOf(schema).find((property) => property.name === name);
  return field && rest.length ? fieldAt(field.schema, rest) : field;
}

/** The property with this name, in any case and with any separators. */
export function fieldLike(schema: Schema, name: string): Property | undefined {
  const wanted = plainName(name);
  return fieldsOf(schema).find((field) => plainName(field.name) === wanted);
}

/** Whether both are the same named schema, or are written out with the same properties. */
export function isSameRecord(a: Schema, b: Schema): boolean {
  if (!isRecord(a)) return false;
  const [left, right] = [valuesOf(a), valuesOf(b)];
  if (left.length === right.length && left.every((leaf) => right.includes(leaf))) return true;
  if (a.kind === 'reference' && b.kind === 'reference') return false;
  const [own, other] = [a, b].map((schema) => fieldsOf(schema).map(({ name }) => name));
  return own.length > 2 && own.length === other.length && own.every((name) => other.includes(name));
}

/** `'string'`, `'number'`, `'boolean'`, `'list'` or `'struct'`, for each that a response may have. */
export function kindsOf(schema: Schema): Set<string> {
  const kinds = valuesOf(schema)
    .filter(({ isOnlyAccepted }) => !isOnlyAccepted)
    .map((leaf) => (leaf.kind === 'literal' ? typeof leaf.value : leaf.kind.replace('integer', 'number')));
  return new Set(kinds);
}

/** The texts of an enum. */
export function wordsIn(schema: Schema): string[] {
  return valuesOf(schema).flatMap((leaf) =>
    leaf.kind === 'literal' && typeof leaf.value === 'string' ? leaf.value : [],
  );
}

/** The value of a keyword of the document, such as `format`. */
export function factOf(schema: Schema, keyword: string): unknown {
  return valuesOf(schema)
    .map((leaf) => ('facts' in leaf ? leaf.facts?.[keyword] : undefined))
    .find((value) => value !== undefined);
}

/** `order_id`, `orderId` and `Order-ID` all give `orderid`. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** `orderId` gives `order` and `id`. */
export function wordsOfName(name: string): string[] {
  return kebabCase(name).split('-');
}

/** Leaves out what would be empty in generated code. */
export function unlessEmpty<T extends object>(value: T): T | undefined {
  return Object.values(value).some((part) => part !== undefined) ? value : undefined;
}
