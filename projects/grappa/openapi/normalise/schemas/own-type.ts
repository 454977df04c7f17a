import { union } from '../../model/combine';
import { limitsIn } from '../../model/limits';
import { FLAWED, NEVER, NULL, Property, Schema, UNKNOWN } from '../../model/schema';
import { Fields, Node } from '../../read/node';
import { docsOf } from '../docs';
import { readLiterals } from './literals';
import { isPortable } from './patterns';
import { Enclosing, Reading } from './reading';

const OBJECT_KEYWORDS = ['properties', 'additionalProperties', 'patternProperties'];
/** The formats of JSON Schema and OpenAPI, each of which is for one type. */
const FORMAT_TYPES: readonly [RegExp, string][] = [
  [
    /^(date|date-time|time|duration|(idn-)?(email|hostname)|ipv[46]|[ui]ri(-\w+)?|url|uuid|regex|byte|password)$/,
    'string',
  ],
  [/^u?int(8|16|32|64)$/, 'integer'],
  [/^(float|double)$/, 'number'],
];
const FLAGS = ['nullable', 'readOnly', 'writeOnly'] as const;
/** ASP.NET starts the pattern of each number with this, and adds the type `string`, as it reads both. It writes numbers. */
const ASP_NET_NUMBER = String.raw`^-?(?:0|[1-9]\d*)`;

/** What a schema says by `type`, `enum`, `properties` and `items`, apart from the schemas that it is composed of. */
export function readOwnType(node: Node, enclosing: Enclosing, reading: Reading): Schema {
  const given = typesOf(node);
  const types = given.filter((type) => type !== 'null');
  const literals = readLiterals(node, types);
  if (literals) return literals;
  if (given.length && !types.length) return NULL;
  const listed = node.get('const') === undefined ? node.get('enum') : [node.get('const')];
  const schema = readTypes(types, node, enclosing, reading);
  if (!Array.isArray(listed) || !listed.some((value) => typeof value === 'object' && value)) return schema;
  if (node.has('enum')) {
    reading.composition.documents.warnings.fold(node.place, 'an enum of lists or objects is left out of the type.');
  }
  return { ...schema, limits: { ...schema.limits, enum: listed } };
}

function readTypes(types: readonly string[], node: Node, enclosing: Enclosing, reading: Reading): Schema {
  if (types.length < 2) return readType(types[0] ?? impliedType(node), node, enclosing, reading);
  const schemas = types.map((type) => readType(type, node, enclosing, reading));
  const isNumber = schemas.some(({ kind }) => kind === 'number' || kind === 'integer');
  if (!isNumber || !node.text('pattern')?.startsWith(ASP_NET_NUMBER)) return union(schemas);
  return union(schemas.map((schema) => (schema.kind === 'string' ? { ...schema, isOnlyAccepted: true } : schema)));
}

export function isNullable(node: Node): boolean {
  if (node.is('nullable') || node.is('x-nullable')) return true;
  // In 3.1, an enum has to list null too.
  return typesOf(node).includes('null') && !node.has('enum') && !node.has('const');
}

export function typesOf(node: Node): string[] {
  const type = node.get('type');
  if (type == null) return [];
  if (typeof type === 'string') return [type.toLowerCase()];
  // In YAML, the null of a list of types often lacks its quotes.
  return [type].flat().map((name) => (typeof name === 'object' && name ? 'a schema' : `${name}`.toLowerCase()));
}

function impliedType(node: Node): string {
  if (OBJECT_KEYWORDS.some((keyword) => node.has(keyword)) || Array.isArray(node.get('required'))) return 'object';
  if (node.has('items') || node.has('prefixItems')) return 'array';
  if (isBinary(node)) return 'file';
  return FORMAT_TYPES.find(([formats]) => formats.test(node.text('format') ?? ''))?.[1] ?? 'any';
}

function isBinary(node: Node): boolean {
  const mediaType = node.text('contentMediaType');
  if (mediaType && node.has('contentEncoding')) return false;
  if (node.get('format') === 'binary' || node.get('format') === 'file') return true;
  return !!mediaType && !/^text\/|json|xml/.test(mediaType);
}

function readType(type: string, node: Node, enclosing: Enclosing, reading: Reading): Schema {
  const facts = factsOf(node, reading);
  switch (type) {
    case 'string':
      return isBinary(node) ? { kind: 'binary' } : { kind: type, facts };
    case 'number':
    case 'integer':
    case 'boolean':
      return { kind: type, facts };
    case 'file':
      return { kind: 'binary' };
    case 'array':
      return readList(node, reading);
    case 'object':
      return node.get('format') === 'file' ? { kind: 'binary' } : readStruct(node, enclosing, reading);
    case 'any': {
      const limits = limitsIn(facts);
      return limits ? { kind: 'unknown', limits } : UNKNOWN;
    }
    default:
      reading.composition.documents.warn(node, `"${type}" is no type, so this is unknown.`);
      return FLAWED;
  }
}

/** A pattern of another dialect would refuse good values. */
function factsOf(node: Node, { composition, checksValues }: Reading): Fields {
  const [facts, pattern] = [node.value as Fields, node.text('pattern')];
  if (pattern === undefined || isPortable(pattern)) return facts;
  if (checksValues) {
    const message =
      'the pattern is not in the dialect of JavaScript, so it is not checked. Rewrite it, with --overlay if need be.';
    composition.documents.warnings.fold(node.place, message);
  }
  return { ...facts, pattern: undefined };
}

function readList(node: Node, reading: Reading): Schema {
  const isOldTuple = Array.isArray(node.get('items'));
  const first = node.items(isOldTuple ? 'items' : 'prefixItems').map((item) => reading.inner(item));
  const facts = node.value as Fields;
  // A list of one schema is nearly always a slip for that schema.
  if (isOldTuple && first.length === 1) return { kind: 'list', first: [], items: first[0], facts };
  const isFull = first.length > 0 && Number(node.get('maxItems')) <= first.length;
  const items = isFull ? NEVER : reading.inner(node.at(isOldTuple ? 'additionalItems' : 'items'));
  return { kind: 'list', first, items, facts };
}

function readStruct(node: Node, enclosing: Enclosing, reading: Reading): Schema {
  const { composition } = reading;
  const required = new Set(Array.isArray(node.get('required')) ? node.texts('required') : []);
  const own = composition.documents.members(node, 'properties');
  const properties = own.map((property): Property => {
    const isRequired = required.delete(property.key) || property.is('required');
    const schema = reading.inner(property);
    const denies = FLAGS.filter((flag) => property.get(flag) === false);
    const onlyIn = sideOf(property, reading);
    const isAlwaysReturned = reading.requiresResults && schema.kind !== 'never';
    return { name: property.key, schema, isRequired, isAlwaysReturned, docs: docsOf(property), onlyIn, denies };
  });

  const patterns = node.members('patternProperties').map((pattern) => reading.inner(pattern));
  const additional = node.at(node.has('additionalProperties') ? 'additionalProperties' : 'unevaluatedProperties');
  const allOthers = additional.value == null ? patterns : [...patterns, reading.inner(additional)];
  const others = allOthers.length ? union(allOthers) : undefined;

  const unlisted = others && others.kind !== 'never' ? others : UNKNOWN;
  // What is left is required here and defined elsewhere, as by a parent.
  for (const name of required) {
    const definition = [node, ...enclosing].map((around) => composition.definitionOf(around, name)).find(Boolean);
    const schema = definition ? reading.borrowed(definition) : unlisted;
    const docs = definition && docsOf(definition);
    properties.push({ name, schema, isRequired: true, docs, onlyIn: definition && sideOf(definition, reading) });
  }
  return { kind: 'struct', properties, others, facts: node.value as Fields };
}

function sideOf(property: Node, { composition }: Reading): Property['onlyIn'] {
  const isReadOnly = composition.keyword(property, 'readOnly') === true;
  const isWriteOnly = composition.keyword(property, 'writeOnly') === true;
  if (isReadOnly === isWriteOnly) return undefined;
  return isReadOnly ? 'response' : 'request';
}
