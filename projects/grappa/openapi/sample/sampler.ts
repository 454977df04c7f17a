import { leavesOf } from '../model/inspect';
import { List, Named, Schema, Struct, View } from '../model/schema';
import { Fields, isFields } from '../read/node';
import { choose } from './choose';
import { fieldsToFill, MAX_ITEMS, Nesting } from './fields';
import { Invent } from './invent';
import { Judge } from './judge';
import { Patterns } from './patterns';
import { Room } from './room';
import { limit, sampleNumber, sampleText, textFits } from './scalars';

/** Past these, a sample gets only what its schema requires. */
const ROOMY = { depth: 3, values: 100 };
/** Below this depth it gets nothing more, as a schema may require a value without end. */
const MAX_DEPTH = 30;

/** Where in a sample a value is. */
interface Spot {
  readonly name: string;
  /** What the record around it is called. */
  readonly owner: string;
  /** How many records it is in. */
  readonly depth: number;
  /** How many records and lists it is in. */
  readonly level: number;
  /** Tells the items of a list apart. */
  readonly variant: number;
}

export interface Sample {
  readonly value: unknown;
  /** An example of the document does not fit its schema, so the value differs from it. */
  readonly isRepaired: boolean;
  /** The schema asks for more than a sample has room for, or for text that could not be made. */
  readonly fallsShort: boolean;
}

export interface SamplerOptions {
  /** Gives what stands for a file in a request. */
  readonly file?: () => unknown;
  /** Gives values that look real. */
  readonly invent?: Invent;
}

/** Makes values that fit schemas. It keeps as much of an example as fits, and makes up the rest. */
export class Sampler {
  private readonly patterns = new Patterns();
  private readonly judge: Judge;
  /** The named schemas that the current value is inside of. */
  private readonly open = new Set<Named>();
  private readonly room: Room;
  private values = 0;
  private isRepaired = false;
  private fallsShort = false;

  /** The budgets grow with `documentSize`. */
  constructor(
    private readonly view: View,
    documentSize: number,
    private readonly options: SamplerOptions = {},
  ) {
    this.judge = new Judge(view, this.patterns, 5_000_000 + 10 * documentSize);
    this.room = new Room(1_500_000 + 3 * documentSize);
  }

  allows(schema: Schema, value: unknown): boolean {
    return this.judge.allows([schema], value);
  }

  /** Each `variant` above 0 gives other values, and leaves the examples aside. A made-up text is `name`, if that fits. */
  sample(schema: Schema, example?: unknown, { variant = 0, name = 'text' } = {}): Sample {
    Object.assign(this, { values: 0, isRepaired: false, fallsShort: false });
    this.room.startSample();
    const isQuoted = typeof example === 'string' && !this.judge.allows([schema], example);
    const given = isQuoted ? parsed(example) : example;
    const value = this.value([schema], given, { name, owner: name, depth: 0, level: 0, variant });
    return { value, isRepaired: this.isRepaired, fallsShort: this.fallsShort };
  }

  private value(schemas: readonly Schema[], given: unknown, spot: Spot): unknown {
    const allows = (value: unknown): boolean => value !== undefined && this.judge.allows(schemas, value);
    const keeps = (value: unknown): boolean => allows(value) && this.hasRoomFor(value, spot);
    this.values++;
    this.room.take(spot.name.length + 2 * spot.level + 8);
    if (keeps(given)) return given;
    const { leaves, named, examples, limits } = choose(schemas, given, this.open);
    this.room.take(leaves.length / 8);
    const facts = factsOf(leaves, limits);
    const offered =
      spot.variant && !limits.some((one) => one['enum'])
        ? []
        : [...examples, this.options.invent && facts['default'] === '' ? undefined : facts['default']];
    const example = given === undefined ? offered.find(keeps) : undefined;
    const stated = given === undefined && !spot.variant ? examples[0] : given;
    if (stated !== undefined && stated !== example) this.isRepaired ||= !this.judge.allows(schemas, stated, false);
    if (example !== undefined) return example;

    const structs = leaves.filter((leaf) => leaf.kind === 'struct');
    const lists = leaves.filter((leaf) => leaf.kind === 'list');
    if (!structs.length && !lists.length) {
      const invented = (): unknown => this.invented(leaves, facts, examples[0], spot).find(keeps);
      const known = offered.find(keeps);
      const value = known === undefined ? invented() : known;
      return value === undefined ? this.scalar(schemas, leaves, facts, spot) : value;
    }

    const isCycle = named.some((one) => this.open.has(one));
    const isTight = isCycle || spot.depth >= ROOMY.depth || this.values > ROOMY.values;
    const model = given ?? examples[0];
    if (isTight && model === undefined && allows(null)) return null;
    if (spot.level > MAX_DEPTH || this.isOutOfRoom()) {
      this.fallsShort = true;
      return structs.length ? {} : [];
    }
    const entered = named.filter((one) => !this.open.has(one));
    for (const one of entered) this.open.add(one);
    const value = structs.length
      ? this.record(structs, model, { isTight, isCycle }, { ...spot, owner: named[0]?.hint ?? spot.name })
      : this.list(lists, facts, model, isTight, spot);
    for (const one of entered) this.open.delete(one);
    return value;
  }

  private invented(leaves: readonly Schema[], facts: Fields, example: unknown, spot: Spot): unknown[] {
    const { invent } = this.options;
    return invent && leaves.length ? invent({ ...spot, kind: leaves[0].kind, facts, example }) : [];
  }

  private hasRoomFor(example: unknown, { level }: Spot): boolean {
    const fits = this.room.takeExample(example, level);
    this.fallsShort ||= !fits;
    return fits;
  }

  private isOutOfRoom(): boolean {
    this.fallsShort ||= this.room.isSpent;
    return this.room.isSpent;
  }

  private scalar(
    schemas: readonly Schema[],
    leaves: readonly Schema[],
    facts: Fields,
    { name, variant }: Spot,
  ): unknown {
    const has = (kind: Schema['kind']): boolean => leaves.some((leaf) => leaf.kind === kind);
    if (has('literal')) {
      const listed = schemas
        .flatMap((schema) => leavesOf(schema))
        .flatMap((leaf) => (leaf.kind === 'literal' && leaf.value !== null ? leaf.value : []));
      const turned = [...listed.slice(variant % listed.length), ...listed];
      return turned.find((value) => this.judge.allows(schemas, value)) ?? listed[0] ?? null;
    }
    if (has('platform') || (has('binary') && this.view === 'multipart')) return this.options.file?.() ?? 'Sample';
    if (has('integer') || has('number')) return sampleNumber(facts, has('integer'), variant);
    if (has('boolean')) return variant % 2 === 0;
    if (!has('string') && !has('binary')) return {};
    const text = sampleText(this.room.isSpent ? {} : facts, name || 'text', variant, this.patterns);
    this.room.take(text.length);
    this.fallsShort ||= !textFits(text, facts, this.patterns);
    return text;
  }

  private record(structs: readonly Struct[], model: unknown, nesting: Nesting, spot: Spot): Fields {
    const given = isFields(model) ? model : undefined;
    const entries: [string, unknown][] = [];
    for (const [name, schemas] of fieldsToFill(structs, given, nesting, this.view)) {
      if (this.isOutOfRoom()) break;
      const own = given && Object.hasOwn(given, name) ? given[name] : undefined;
      const inner = { ...spot, name, depth: spot.depth + 1, level: spot.level + 1 };
      entries.push([name, this.value(schemas, own, inner)]);
    }
    return Object.fromEntries(entries);
  }

  private list(lists: readonly List[], facts: Fields, model: unknown, isTight: boolean, spot: Spot): unknown[] {
    const given: unknown[] = Array.isArray(model) ? model : [];
    const least = limit(facts, 'minItems', lists[0].first.length);
    const isCycle = lists.some(
      ({ items }) => items.kind === 'never' || (items.kind === 'reference' && this.open.has(items.to)),
    );
    const wished = Array.isArray(model) ? given.length : Number(!isTight && !isCycle);
    const length = Math.min(Math.max(wished, Math.min(least, MAX_ITEMS)), limit(facts, 'maxItems', Infinity));
    this.fallsShort ||= length < least;
    const list: unknown[] = [];
    for (let index = 0; index < length && !this.isOutOfRoom(); index++) {
      const schemas = lists.map(({ first, items }) => first[index] ?? items);
      const variant = spot.variant + (given[index] === undefined ? index : 0);
      list.push(this.value(schemas, given[index], { ...spot, level: spot.level + 1, variant }));
    }
    return list;
  }
}

/** Where several schemas have a keyword, the last one counts. */
function factsOf(leaves: readonly Schema[], limits: readonly Fields[]): Fields {
  const all = [...leaves.flatMap((leaf): Fields[] => ('facts' in leaf && leaf.facts ? [leaf.facts] : [])), ...limits];
  return all.length === 1 ? all[0] : Object.assign({}, ...all);
}

/** An example of JSON is often written as text. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
