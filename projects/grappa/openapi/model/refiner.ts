import { perNamed, propertiesOf, walk } from './inspect';
import { mergeProperties, needsMerging } from './merge';
import { isNull, Named, Property, Schema, UNKNOWN } from './schema';

/** A property that has been narrowed this often is left to TypeScript, as each child would spell it all out again. */
const MAX_MERGED = 12;
const OVERGROWN: Property = { name: '', schema: UNKNOWN, isRequired: false };

/** A member of an intersection, less the properties that a later member has taken over. */
export interface Part {
  readonly schema: Schema;
  readonly omitted: readonly string[];
}

/**
 * Settles the properties that several members of an `allOf` define. TypeScript would only intersect their types, so a
 * list would keep the items of its parent, and a property could not be hidden from a request. The last definition
 * takes such a property over, with all that the definitions say together.
 */
export class Refiner {
  /** How many of the records that named schemas consist of define each name, and those records. */
  private readonly counts = new Map<string, number>();
  private readonly counted = new Set<Schema>();
  private readonly lookUps = new Map<string, (named: Named) => Property | undefined>();
  /** `Omit` loses the members of a union, and the properties beside an index signature. */
  private readonly allowsOmit: (named: Named) => boolean = perNamed(({ schema }) => this.isPlain(schema));

  constructor(all: readonly Named[]) {
    for (const { schema } of all) this.count(schema);
  }

  partsOf(members: readonly Schema[]): Part[] {
    const merged = this.contested(members);
    if (!merged.size) return members.map((schema) => ({ schema, omitted: [] }));

    const last = members.at(-1)!;
    const own = last.kind === 'struct' ? last : undefined;
    const seen = new Set<Named>();
    const parts = (own ? members.slice(0, -1) : members).flatMap((member) =>
      this.without(member, [...merged.keys()], seen),
    );
    const properties = new Map([...(own?.properties ?? []).map((one) => [one.name, one] as const), ...merged]);
    return [...parts, { schema: { ...own, kind: 'struct', properties: [...properties.values()] }, omitted: [] }];
  }

  private count(schema: Schema): void {
    if ('members' in schema) for (const member of schema.members) this.count(member);
    if (schema.kind !== 'struct') return;
    this.counted.add(schema);
    for (const { name } of schema.properties) this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }

  /** The merged definition of each property for which an intersection is not enough. */
  private contested(members: readonly Schema[]): Map<string, Property> {
    const merged = new Map<string, Property>();
    const isCounted = members.every((member) => member.kind !== 'struct' || this.counted.has(member));
    for (const name of new Set(members.flatMap((member, index) => this.namesIn(member, index, members)))) {
      // This keeps a long chain of schemas linear, where each adds properties of its own.
      if (isCounted && this.counts.get(name) === 1) continue;
      const definitions = members.flatMap((member) => this.definitionIn(member, name) ?? []);
      const property = definitions.length > 1 && needsMerging(definitions) && definitions.reduce(merge);
      if (property && property !== OVERGROWN) merged.set(name, property);
    }
    return merged;
  }

  /** A shared name is in two members, so one member need not be read. That is the first reference, as it is the parent. */
  private namesIn(member: Schema, index: number, members: readonly Schema[]): string[] {
    const isParent = index === members.findIndex(({ kind }) => kind === 'reference');
    return isParent ? [] : propertiesOf(member).map(({ name }) => name);
  }

  /** A choice between records has no one definition. */
  private definitionIn(schema: Schema, name: string): Property | undefined {
    if (schema.kind === 'struct') return schema.properties.find((property) => property.name === name);
    if (schema.kind === 'reference') {
      if (!this.lookUps.has(name)) {
        this.lookUps.set(
          name,
          perNamed((named) => this.definitionIn(named.schema, name)),
        );
      }
      return this.lookUps.get(name)!(schema.to);
    }
    const members = 'members' in schema ? schema.members.filter((member) => !isNull(member)) : [];
    if (schema.kind === 'union' && members.length > 1) return undefined;
    const definitions = members.flatMap((member) => this.definitionIn(member, name) ?? []);
    return definitions.length ? definitions.reduce(merge) : undefined;
  }

  private without(schema: Schema, names: readonly string[], seen: Set<Named>): Part[] {
    const omitted = names.filter((name) => this.definitionIn(schema, name));
    if (!omitted.length) return [{ schema, omitted }];
    if (schema.kind === 'reference') {
      if (seen.has(schema.to)) return [];
      seen.add(schema.to);
      return this.allowsOmit(schema.to) ? [{ schema, omitted }] : this.without(schema.to.schema, names, seen);
    }
    if ('members' in schema) {
      return schema.members.flatMap((member) => (isNull(member) ? [] : this.without(member, names, seen)));
    }
    if (schema.kind !== 'struct') return [];
    const properties = schema.properties.filter(({ name }) => !omitted.includes(name));
    return properties.length || schema.others ? [{ schema: { ...schema, properties }, omitted: [] }] : [];
  }

  private isPlain(schema: Schema): boolean {
    if (schema.kind === 'reference') return this.allowsOmit(schema.to);
    if (schema.kind === 'intersection') return schema.members.every((member) => this.isPlain(member));
    return schema.kind === 'struct' && schema.properties.length > 0 && (schema.others?.kind ?? 'never') === 'never';
  }
}

function merge(parent: Property, child: Property): Property {
  if (parent === OVERGROWN || child === OVERGROWN) return OVERGROWN;
  const merged = mergeProperties(parent, child);
  let isOvergrown = false;
  walk(merged.schema, (inner) => (isOvergrown ||= inner.kind === 'intersection' && inner.members.length > MAX_MERGED));
  return isOvergrown ? OVERGROWN : merged;
}
