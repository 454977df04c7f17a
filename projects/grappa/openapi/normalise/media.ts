import { Schema } from '../model/schema';
import { Node } from '../read/node';
import { Context } from './context';

export type MediaKind = 'json' | 'lines' | 'events' | 'form' | 'multipart' | 'text' | 'any' | 'binary';

/** One form that a body is offered in. */
export interface Media {
  /** As the document spells it. */
  readonly type: string;
  readonly kind: MediaKind;
  /** Reads it, which most media types of a body never need. */
  readonly schema: () => Schema;
  /** The media type object of OpenAPI 3. */
  readonly node?: Node;
  readonly example?: unknown;
}

const KINDS: readonly [RegExp, MediaKind][] = [
  [/ndjson|jsonl|json-seq|json-?lines|stream\+json|json-stream/, 'lines'],
  [/json/, 'json'],
  [/^text\/event-stream$/, 'events'],
  [/x-www-form-urlencoded$/, 'form'],
  [/^multipart\/form-data$/, 'multipart'],
  [/^(image|audio|video|font)\//, 'binary'],
  [/^text\/|[/+](x-)?(xml|yaml|javascript|jwt|graphql|sql|text)$/, 'text'],
  [/^(\*|application)\/\*$|^[^/]*$/, 'any'],
];

export function essenceOf(type: string): string {
  return type.split(';')[0].trim().toLowerCase();
}

export function kindOf(type: string): MediaKind {
  const essence = essenceOf(type);
  return KINDS.find(([pattern]) => pattern.test(essence))?.[1] ?? 'binary';
}

/** Whether it names one type, and can be the value of a header. */
export function isConcrete(type: string): boolean {
  return /^[\w.+-]+\/[\w.+-]+(\s*;[ -~]*)?$/.test(type);
}

export function isPlainJson(type: string): boolean {
  return /^application\/json\s*(;\s*charset=[\w"-]+)?$/i.test(type);
}

/** The first of the best kind. Plain JSON goes before its variants. */
export function preferred(offered: readonly Media[], kinds: readonly MediaKind[]): Media | undefined {
  const rank = ({ kind, type }: Media): number =>
    kinds.indexOf(kind) * 3 + Number(!isPlainJson(type)) + Number(!isConcrete(type));
  return offered.filter(({ kind }) => kinds.includes(kind)).sort((a, b) => rank(a) - rank(b))[0];
}

/** The `content` of a body, a response or a parameter in OpenAPI 3. */
export function contentOf(owner: Node, { documents, schemas }: Context): Media[] {
  return owner.members('content').map((entry): Media => {
    const node = documents.follow(entry) ?? entry;
    const [named] = node.members('examples');
    return {
      type: entry.key,
      kind: kindOf(entry.key),
      schema: () => schemas.read(node.at(node.has('itemSchema') ? 'itemSchema' : 'schema')),
      node,
      example: node.get('example') ?? (named && documents.follow(named)?.get('value')),
    };
  });
}

/** The same in Swagger 2, where the operation or the document lists the types, and all have one schema. */
export function swaggerContentOf(owner: Node, types: readonly string[], { schemas }: Context): Media[] {
  return (types.length ? types : ['application/json']).map((type) => ({
    type,
    kind: kindOf(type),
    schema: () => schemas.read(owner.at('schema')),
    example: owner.at('examples').get(type),
  }));
}

export function swaggerTypes(operation: Node, key: 'consumes' | 'produces', { documents }: Context): string[] {
  return (operation.has(key) ? operation : documents.root).texts(key);
}
