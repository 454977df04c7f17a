import { leavesOf } from '../model/inspect';
import { isVisible, List, Named, Schema, Struct, View } from '../model/schema';
import { Fields, isFields } from '../read/node';
import { choose } from './choose';
import { Judge } from './judge';
import { Patterns } from './patterns';
import { limit, sampleNumber, sampleText } from './scalars';

/** Past these, a sample gets only what its schema requires. */
const ROOMY = { depth: 3, values: 100 };
/** Past these it gets nothing more, as a schema may require a value without end. */
const LAST = { depth: 30, values: 20_000 };
const MAX_ITEMS = 100;

/** Where in a sample a value is. */
interface Spot {
  readonly name: string;
  readonly depth: number;
  /** Tells the items of a list apart. */
  readonly variant: number;
}

/** Makes values that fit schemas. It keeps as much of an example as fits, and makes up the rest. */
export class Sampler {
  private readonly patterns = new Patterns();
  private readonly judge: Judge;
  /** The named schemas that the current value is inside of. */
  private readonly open = new Set<Named>();
  private values = 0;

  /** `file` gives what stands for a file in a request. */
  constructor(
    private readonly view: View,
    private readonly file: () => unknown = () => 'Sample',
  ) {
    this.judge = new Judge(view, this.patterns);
  }

  sample(schema: Schema, example?: unknown): unknown {
    this.values = 0;
    const isQuoted = typeof example === 'string' && !this.judge.allows([schema], example);
    return this.value([schema], isQuoted ? parsed(example) : example, { name: 'text', depth: 0, variant: 0 });
  }

  private value(schemas: readonly Schema[], given: unknown, spot: Spot): unknown {
    const allows = (value: unknown): boolean => value !== undefined && this.judge.allows(schemas, value);
    this.values++;
    if (allows(given)) return given;
    const { leaves, named, examples } = choose(schemas, given, this.open);
    const facts: Fields = Object.assign({}, ...leaves.map((leaf) => 'facts' in leaf && leaf.facts));
    const offered = spot.variant ? [] : [...examples, facts['default']];
    const example = given === undefined ? offered.find(allows) : undefined;
    if (example !== undefined) return example;

    const structs = leaves.filter((leaf) => leaf.kind === 'struct');
    const lists = leaves.filter((leaf) => leaf.kind === 'list');
    if (!structs.length && !lists.length) return offered.find(allows) ?? this.scalar(schemas, leaves, facts, spot);

    const isCycle = named.some((one) => this.open.has(one));
    const isTight = isCycle || spot.depth >= ROOMY.depth || this.values > ROOMY.values;
    const model = given ?? examples[0];
    if (isTight && model === undefined && allows(null)) return null;
    if (spot.depth > LAST.depth || this.values > LAST.values) return structs.length ? {} : [];
    const entered = named.filter((one) => !this.open.has(one));
    for (const one of entered) this.open.add(one);
    const value = structs.length
      ? this.record(structs, model, isTight, spot)
      : this.list(lists, facts, model, isTight, spot);
    for (const one of entered) this.open.delete(one);
    return value;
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
      const turned = [...listed.slice(variant), ...listed.slice(0, variant)];
      return turned.find((value) => this.judge.allows(schemas, value)) ?? listed[0] ?? null;
    }
    if (has('platform') || (has('binary') && this.view === 'multipart')) return this.file();
    if (has('integer') || has('number')) return sampleNumber(facts, has('integer'), variant);
    if (has('boolean')) return variant % 2 === 0;
    return has('string') || has('binary') ? sampleText(facts, name || 'text', variant, this.patterns) : {};
  }

  private record(structs: readonly Struct[], model: unknown, isTight: boolean, spot: Spot): Fields {
    const given = isFields(model) ? model : undefined;
    const properties = structs.flatMap((struct) => struct.properties);
    const hidden = new Set(properties.filter((one) => !isVisible(one, this.view)).map(({ name }) => name));
    const required = new Set(properties.filter(({ isRequired }) => isRequired).map(({ name }) => name));
    const least = Math.min(Math.max(...structs.map(({ facts }) => limit(facts, 'minProperties', 0))), MAX_ITEMS);
    const most = Math.min(...structs.map(({ facts }) => limit(facts, 'maxProperties', Infinity)));
    const listed = new Set(properties.map(({ name }) => name));
    const isMap =
      !listed.size &&
      structs.some(({ others, facts }) => others && others.kind !== 'unknown' && !facts?.['patternProperties']);
    const spare = Array.from(
      { length: Math.max(least - listed.size, Number(isMap && !isTight)) },
      (_, index) => `key${index || ''}`,
    );

    const optional = given ? Object.keys(given) : [...listed, ...spare].slice(0, isTight ? least : undefined);
    const names = new Set(
      [...(given ? optional : []), ...listed, ...optional].filter(
        (name) => required.has(name) || optional.includes(name),
      ),
    );
    const entries = [...names].flatMap((name): [string, unknown][] => {
      const schemas = structs.flatMap(
        ({ properties, others }) => properties.find((one) => one.name === name)?.schema ?? others ?? [],
      );
      const isImpossible = !required.has(name) && schemas.some(({ kind }) => kind === 'never');
      if (hidden.has(name) || isImpossible) return [];
      const own = given && Object.hasOwn(given, name) ? given[name] : undefined;
      return [[name, this.value(schemas, own, { name, depth: spot.depth + 1, variant: spot.variant })]];
    });
    let room = most - required.size;
    return Object.fromEntries(entries.filter(([name]) => required.has(name) || room-- > 0));
  }

  private list(lists: readonly List[], facts: Fields, model: unknown, isTight: boolean, spot: Spot): unknown[] {
    const given: unknown[] = Array.isArray(model) ? model : [];
    const least = Math.min(limit(facts, 'minItems', lists[0].first.length), MAX_ITEMS);
    const isCycle = lists.some(
      ({ items }) => items.kind === 'never' || (items.kind === 'reference' && this.open.has(items.to)),
    );
    const wished = Array.isArray(model) ? given.length : Number(!isTight && !isCycle);
    const length = Math.min(Math.max(wished, least), limit(facts, 'maxItems', Infinity));
    return Array.from({ length }, (_, index) => {
      const schemas = lists.map(({ first, items }) => first[index] ?? items);
      return this.value(schemas, given[index], {
        ...spot,
        variant: spot.variant + (given[index] === undefined ? index : 0),
      });
    });
  }
}

/** An example of JSON is often written as text. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
