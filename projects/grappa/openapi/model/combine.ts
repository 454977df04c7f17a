import { limitsIn } from './limits';
import { NEVER, Schema, UNKNOWN } from './schema';

export function union(given: readonly Schema[]): Schema {
  if (given.length === 1) return given[0];
  const members = distinct(flatten('union', given)).filter(({ kind }) => kind !== 'never');
  if (members.length < 2) return members[0] ?? NEVER;
  return members.find(({ kind }) => kind === 'unknown') ?? { kind: 'union', members };
}

export function intersection(given: readonly Schema[]): Schema {
  const all = distinct(flatten('intersection', given));
  const known = all.filter(({ kind }) => kind !== 'unknown');
  const telling = known.filter((member) => member.narrows || !isVague(member));
  const leftOut = all.filter((member) => !telling.includes(member));
  if (!telling.length) return withLimitsOf(leftOut, mergeVague(known) ?? all[0] ?? UNKNOWN);
  return withLimitsOf(leftOut, telling.length > 1 ? { kind: 'intersection', members: telling } : telling[0]);
}

/** A part that adds nothing to the type may still restrict the values. */
function withLimitsOf(parts: readonly Schema[], schema: Schema): Schema {
  const isMerged = isVague(schema);
  const all = parts.flatMap((part) =>
    [part.limits ?? [], (!isMerged && 'facts' in part && limitsIn(part.facts ?? {})) || []].flat(),
  );
  return all.length ? { ...schema, limits: Object.assign({}, schema.limits, ...all) } : schema;
}

function flatten(kind: 'union' | 'intersection', schemas: readonly Schema[]): readonly Schema[] {
  const isFlat = schemas.every((schema) => schema.kind !== kind);
  return isFlat ? schemas : schemas.flatMap((schema) => (schema.kind === kind ? schema.members : schema));
}

function distinct(schemas: readonly Schema[]): Schema[] {
  const byIdentity = new Map<unknown, Schema>();
  for (const schema of schemas) {
    const identity = schema.kind === 'reference' ? schema.to : schema;
    byIdentity.set(schema.kind === 'literal' ? schema.value : identity, schema);
  }
  return [...byIdentity.values()];
}

/** Says no more than the `type` that stands beside an `allOf` or a `oneOf`. */
export function isVague(schema: Schema): boolean {
  if (schema.kind === 'list') return !schema.first.length && schema.items.kind === 'unknown';
  if (schema.kind === 'struct') return !schema.properties.length && (schema.others?.kind ?? 'never') === 'never';
  return ['string', 'number', 'integer', 'boolean'].includes(schema.kind);
}

function mergeVague(schemas: readonly Schema[]): Schema | undefined {
  const [first] = schemas;
  if (!first || !('facts' in first)) return first;
  return { ...first, facts: Object.assign({}, ...schemas.map((schema) => 'facts' in schema && schema.facts)) };
}
