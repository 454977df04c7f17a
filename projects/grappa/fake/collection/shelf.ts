import { PathParams } from '../match/url-pattern';
import { refuse } from '../refuse';
import { copyOf, isItem, Item, valueAt, withValue } from './item';
import { KeyShape, Numbering, UUID } from './numbering';

/** A property besides the key that no two items share. */
export interface Unique {
  readonly path: readonly string[];
  readonly shape: KeyShape;
}

/** All that is fixed about a collection. Each fake has its own items. */
export interface CollectionPlan {
  /** The route of the list, without a method. */
  readonly path: string;
  /** Where an item has its key. It is empty for items that have no URL. */
  readonly key: readonly string[];
  /** By default the keys are numbers, unless the seed has text. */
  readonly keyShape?: KeyShape;
  /** What an item has before the key that its URL has, as in `users/{user}/views/`. */
  readonly keyPrefix?: string;
  readonly unique?: readonly Unique[];
  /** Gives the key of the generated samples, which several items of a seed may have. */
  readonly sampleKey?: () => unknown;
  readonly seed: (parents: PathParams) => unknown;
}

/** What a fake needs of a collection. It brings its own code, so a mock without collections does not bundle that. */
export interface Collection {
  readonly path: string;
  /** By this, other collections find it. */
  readonly id?: object;
  open(parents: PathParams): Shelf;
  /** Runs once a new shelf can be found, as the collections that it asks for may ask for it in turn. */
  link?(shelf: Shelf, others: OtherShelves): void;
}

export interface OtherShelves {
  /** `values` are those of the variables in the list's path, in order. Further ones are ignored. */
  shelfById(id: object, values: readonly string[]): Shelf | undefined;
}

export function collectionOf(plan: CollectionPlan): Collection {
  return { path: plan.path, open: (parents) => new Shelf(plan, parents) };
}

/** The items of one list, in the order in which they came. It never changes an item, but replaces it. */
export class Shelf {
  private readonly items = new Map<string, Item>();
  private readonly keys = new WeakMap<Item, string>();
  /** The list under a parent that an item was added to, where no property of the item says so. */
  private readonly homes = new Map<string, string>();
  private readonly key: Numbering | undefined;
  private readonly unique: readonly Numbering[];
  private added = 0;

  constructor(
    private readonly plan: CollectionPlan,
    readonly parents: PathParams,
  ) {
    const prefix = (plan.keyPrefix ?? '').replace(/\{(\w+)\}/g, (_, name: string) => parents[name]);
    const seed = checkSeed(plan.seed(parents), plan.path);
    const shape = plan.keyShape ?? (seed.some((item) => typeof valueAt(item, plan.key) === 'string') ? UUID : 'number');
    this.key = plan.key.length ? new Numbering(plan.key, shape, prefix) : undefined;
    this.unique = (plan.unique ?? []).map(({ path, shape: own }) => new Numbering(path, own));
    this.fill(seed);
  }

  all(): Item[] {
    return [...this.items.values()];
  }

  get(key: string): Item | undefined {
    return this.items.get(key);
  }

  /** The key as a URL has it. */
  keyOf(item: Item): string | undefined {
    return this.keys.get(item) ?? this.key?.of(item);
  }

  homeOf(item: Item): string | undefined {
    return this.homes.get(this.keyOf(item)!);
  }

  /** An item keeps a key of its own that is free. Clients send 0 for none. */
  add(given: Item, home?: string): Item {
    const own = this.key?.of(given);
    const keeps = own !== undefined && own !== '0' && !this.items.has(own);
    let item = keeps || !this.key ? given : this.key.withNext(given);
    for (const numbering of this.unique) {
      const value = numbering.of(item) ?? '0';
      if (value === '0' || numbering.isTaken(value)) item = numbering.withNext(item);
    }
    const stored = this.put(copyOf(item, this.plan.path));
    if (home) this.homes.set(this.keyOf(stored)!, home);
    return stored;
  }

  /** An item that is there keeps its key and its place. */
  replace(old: Item, given: Item): Item {
    const kept = this.unique.filter((numbering) => numbering.of(given) === undefined);
    const item = [...(this.key ? [this.key] : []), ...kept].reduce(
      (own, { path }) => withValue(own, path, valueAt(old, path)) as Item,
      given,
    );
    return this.put(copyOf(item, this.plan.path), this.keyOf(old));
  }

  delete(item: Item): void {
    this.items.delete(this.keyOf(item)!);
    this.homes.delete(this.keyOf(item)!);
  }

  private fill(seed: readonly Item[]): void {
    const { key, path, sampleKey } = this.plan;
    for (const numbering of [this.key, ...this.unique]) for (const item of seed) numbering?.take(numbering.of(item));
    const seen = this.unique.map(() => new Set<string | undefined>([undefined]));
    for (const given of seed) {
      const own = this.key?.of(given);
      const isTaken = own !== undefined && this.items.has(own);
      if (isTaken && valueAt(given, key) !== sampleKey?.()) {
        refuse(`the seed of ${path} has two items whose ${key.join('.')} is ${own}. Give each its own, or none.`);
      }
      let item = this.key && (own === undefined || isTaken) ? this.key.withNext(given) : given;
      this.unique.forEach((numbering, index) => {
        if (seen[index].has(numbering.of(item))) item = numbering.withNext(item);
        seen[index].add(numbering.of(item));
      });
      this.put(item);
    }
  }

  private put(item: Item, key = this.key?.of(item) ?? `${++this.added}`): Item {
    for (const numbering of [this.key, ...this.unique]) numbering?.take(numbering.of(item));
    this.keys.set(item, key);
    this.items.set(key, item);
    return item;
  }
}

export function checkSeed(seed: unknown, path: string): Item[] {
  if (!Array.isArray(seed) || !seed.every(isItem)) refuse(`the seed of ${path} is no list of objects.`);
  return copyOf(seed, `the seed of ${path}`);
}
