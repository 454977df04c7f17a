import { Named, Property, Schema } from './schema';

/** All that a value may have to be, with references, unions and intersections taken apart. */
export function leavesOf(schema: Schema, seen = new Set<Named>()): Schema[] {
  if ('members' in schema) return schema.members.flatMap((member) => leavesOf(member, seen));
  if (schema.kind !== 'reference') return [schema];
  if (seen.has(schema.to)) return [];
  return leavesOf(schema.to.schema, seen.add(schema.to));
}

export function mayBe(schema: Schema, ...kinds: Schema['kind'][]): boolean {
  return leavesOf(schema).some(({ kind }) => kinds.includes(kind));
}

export function propertiesOf(schema: Schema): Property[] {
  return leavesOf(schema).flatMap((leaf) => (leaf.kind === 'struct' ? leaf.properties : []));
}

/** Whether it, or an item of it, may be of that kind. */
export function mayHold(schema: Schema, kind: Schema['kind']): boolean {
  return leavesOf(schema).some((leaf) => leaf.kind === kind || (leaf.kind === 'list' && mayBe(leaf.items, kind)));
}

/** Visits a schema and all that is written inside it. It does not go through a reference. */
export function walk(schema: Schema, visit: (inner: Schema) => void, keeps?: (property: Property) => boolean): void {
  visit(schema);
  if ('members' in schema) {
    for (const member of schema.members) walk(member, visit, keeps);
  } else if (schema.kind === 'list') {
    for (const item of [...schema.first, schema.items]) walk(item, visit, keeps);
  } else if (schema.kind === 'struct') {
    for (const property of schema.properties) if (!keeps || keeps(property)) walk(property.schema, visit, keeps);
    if (schema.others) walk(schema.others, visit, keeps);
  }
}

/** Whether its type has braces with properties in them. */
export function spellsOutProperties(schema: Schema): boolean {
  let found = false;
  walk(schema, (inner) => (found ||= inner.kind === 'struct' && inner.properties.length > 0));
  return found;
}

/** The named schemas that pass the test somewhere inside, or refer to one that does. */
export function namedWith(all: Iterable<Named>, test: (schema: Schema) => boolean): Set<Named> {
  const found = new Set<Named>();
  const users = new Map<Named, Named[]>();
  for (const named of all) {
    walk(named.schema, (inner) => {
      if (test(inner)) found.add(named);
      if (inner.kind !== 'reference') return;
      if (!users.has(inner.to)) users.set(inner.to, []);
      users.get(inner.to)!.push(named);
    });
  }
  // The loop also reaches what it adds.
  for (const named of found) for (const user of users.get(named) ?? []) found.add(user);
  return found;
}
