import { leavesOf, propertiesOf } from '../model/inspect';
import { isNull, Named, Schema } from '../model/schema';
import { Fields, isFields } from '../read/node';

/** One way to satisfy some schemas. */
export interface Choice {
  /** Without references, intersections and unions. A value has to be all of them. */
  readonly leaves: Schema[];
  /** The named schemas on the way there. */
  readonly named: Named[];
  readonly examples: unknown[];
  /** What restricts the value beside the facts of its leaves. */
  readonly limits: Fields[];
}

/** Takes one member of each union: the one most like the example, or else the first that is neither null nor `open`. */
export function choose(schemas: readonly Schema[], example: unknown, open: ReadonlySet<Named>): Choice {
  const choice: Choice = { leaves: [], named: [], examples: [], limits: [] };
  const seen = new Set<Named>();
  // A chain of allOf can be deeper than the call stack.
  const stack = [...schemas].reverse();
  for (let schema = stack.pop(); schema; schema = stack.pop()) {
    if (schema.example !== undefined) choice.examples.push(schema.example);
    if (schema.limits) choice.limits.push(schema.limits);
    if (Array.isArray(schema.limits?.['enum'])) choice.examples.push(...schema.limits['enum']);
    if (schema.kind === 'intersection') stack.push(...[...schema.members].reverse());
    else if (schema.kind === 'union') stack.push(best(schema.members, example ?? choice.examples[0], open));
    else if (schema.kind !== 'reference') choice.leaves.push(schema);
    else if (!seen.has(schema.to)) {
      seen.add(schema.to);
      choice.named.push(schema.to);
      stack.push(schema.to.schema);
    }
  }
  return choice;
}

function best(members: readonly Schema[], example: unknown, open: ReadonlySet<Named>): Schema {
  const score = (member: Schema): number => {
    if (isNull(member) || member.isOnlyAccepted) return -Infinity;
    if (example !== undefined) return likeness(member, example);
    return member.kind === 'reference' && open.has(member.to) ? -1 : 0;
  };
  const scores = members.map(score);
  return members[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
}

function likeness(schema: Schema, example: unknown): number {
  const kind = Array.isArray(example) ? 'list' : typeof example;
  if (!isFields(example)) return Number(leavesOf(schema).some((leaf) => leaf.kind === kind));
  const known = propertiesOf(schema).filter(({ name }) => Object.hasOwn(example, name));
  const tags = known.filter(
    (property) => property.schema.kind === 'literal' && property.schema.value === example[property.name],
  );
  return known.length + 100 * tags.length;
}
