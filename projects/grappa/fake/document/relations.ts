import { isItem, Item, valueAt } from '../collection/item';
import { OtherShelves, Shelf } from '../collection/shelf';
import { CollectionDescription, Relation } from './description';

/** About how many samples point at one item, so that the list under a parent is worth a look. */
const SAMPLES_PER_TARGET = 4;

/** Makes the items of one shelf point at items that exist. */
export class Relations {
  private readonly all: readonly Relation[];

  /** @param others are the collections of the document, by their names. */
  constructor(
    description: CollectionDescription,
    private readonly others: Readonly<Record<string, CollectionDescription>>,
    private readonly shelf: Shelf,
    private readonly collections: OtherShelves,
  ) {
    this.all = description.relations ?? [];
  }

  /** Replaces what the samples have made up. A sample that says it has no such item keeps that. */
  linkSamples(): void {
    const samples = this.shelf.all();
    const spread = Math.max(2, Math.ceil(samples.length / SAMPLES_PER_TARGET));
    const chosen = this.all
      .filter(({ follows }) => !follows)
      .map((relation) => ({ relation, targets: this.shelfOf(relation)?.all() ?? [] }));
    samples.forEach((sample, index) => {
      const fields = chosen.flatMap(({ relation, targets }, order): [string, unknown][] => {
        if (sample[relation.field] == null || !targets.length) return [];
        // Among its own kind, an item points at an earlier one, so that a tree has a root.
        const isOwnKind = this.shelfOf(relation) === this.shelf;
        if (isOwnKind && !index && !relation.isRequired) return [[relation.field, relation.isList ? [] : null]];
        const count = Math.max(Math.min(targets.length, spread, isOwnKind ? index : Infinity), 1);
        return [[relation.field, valueFor(relation, [targets[(index + (isOwnKind ? 0 : order)) % count]])]];
      });
      const linked = Object.fromEntries(fields);
      this.shelf.replace(sample, { ...sample, ...this.resolve(linked) });
    });
  }

  /** The relations that a new item cannot be without, and that were not sent. */
  required(written: Item): Item {
    const isMissing = ({ field, follows, isRequired, isList }: Relation): boolean =>
      !!isRequired && !isList && written[field] === undefined && written[follows ?? field] === undefined;
    const fields = this.all.filter(isMissing).flatMap((relation) => {
      const [first] = this.shelfOf(relation)?.all() ?? [];
      return first ? [[relation.field, valueFor(relation, [first])]] : [];
    });
    return this.resolve(Object.fromEntries(fields));
  }

  /** Completes written fields: a key stands for its item where the item belongs, and `project` follows `projectId`. */
  resolve(written: Item): Item {
    const resolved = { ...written };
    for (const relation of this.all.filter(({ embeds }) => embeds)) {
      const given = written[relation.follows ?? relation.field] ?? written[relation.field];
      const leader = this.all.find(({ field }) => field === relation.follows) ?? relation;
      if (relation.follows && written[relation.follows] === null) resolved[relation.field] = null;
      const keys: unknown[] = given == null ? [] : [given].flat();
      if (given == null || keys.some(isItem)) continue;
      const targets = keys.map((key) => this.find(leader, `${key}`.slice(leader.prefix?.length))).filter(isItem);
      resolved[relation.field] = valueFor(relation, targets);
    }
    return resolved;
  }

  /** What an item has in this field if it belongs to the parent with that key in its URL. */
  pointingAt(field: string, key: string): { value: unknown; path: string[]; wanted: string } | undefined {
    const relation = this.all.find((one) => one.field === field);
    const parent = relation && this.shelfOf(relation)?.get(key);
    if (!parent) return undefined;
    const path = relation.embeds ? [field, ...relation.holds] : [field];
    return {
      value: valueFor(relation, [parent]),
      path,
      wanted: `${relation.prefix ?? ''}${valueAt(parent, relation.holds)}`,
    };
  }

  private find(relation: Relation, key: string): Item | undefined {
    const shelf = this.shelfOf(relation);
    return shelf?.all().find((item) => `${valueAt(item, relation.holds)}` === key) ?? shelf?.get(key);
  }

  /** The parents of the other collection are the first ones of this. */
  private shelfOf({ to }: Relation): Shelf | undefined {
    return this.collections.shelfById(this.others[to], Object.values(this.shelf.parents));
  }
}

function valueFor({ embeds, holds, isList, prefix }: Relation, targets: readonly Item[]): unknown {
  const values = targets.map((target) => {
    if (embeds) return target;
    return prefix ? prefix + valueAt(target, holds) : valueAt(target, holds);
  });
  return isList ? values : (values[0] ?? null);
}
