import { ApiContract, ɵRule as Rule } from 'ngx-grappa/schema';

/** A union inside an intersection multiplies the ways. */
const MAX_SHAPES = 64;

/** One way for an object to fit a rule, with references and intersections taken apart. */
export interface Shape {
  readonly properties: ReadonlyMap<string, Rule>;
  readonly required: readonly string[];
  /** The rule for any further property, where the document has one. */
  readonly others?: Rule;
}

/** The checker is passed in, as it comes with a contract. */
export type Check = NonNullable<ApiContract['ɵcheck']>;

export function fitsBy(check: Check, value: unknown, rule: Rule): boolean {
  return value !== undefined && !check(value, rule, true).length;
}

export function shapesOf(rule: Rule | undefined): Shape[] {
  if (typeof rule === 'function') return shapesOf(rule().rule);
  if (typeof rule !== 'object') return rule === 'object' ? [{ properties: new Map(), required: [] }] : [];
  const { anyOf, allOf, omit = [], type, properties = {}, required = [], additionalProperties: others } = rule;
  if (anyOf) return anyOf.flatMap(shapesOf).slice(0, MAX_SHAPES);
  if (!allOf) return type === 'object' ? [{ properties: new Map(Object.entries(properties)), required, others }] : [];
  const [first = [], ...rest] = allOf.map(shapesOf).filter((shapes) => shapes.length);
  const all = rest.reduce((ways, next) => ways.flatMap((a) => next.map((b) => both(a, b))).slice(0, MAX_SHAPES), first);
  return all.map((shape) => ({
    ...shape,
    properties: new Map([...shape.properties].filter(([name]) => !omit.includes(name))),
    required: shape.required.filter((name) => !omit.includes(name)),
  }));
}

function both(a: Shape, b: Shape): Shape {
  const properties = new Map(a.properties);
  for (const [name, rule] of b.properties) {
    properties.set(name, properties.has(name) ? { allOf: [properties.get(name)!, rule] } : rule);
  }
  return { properties, required: [...a.required, ...b.required], others: b.others ?? a.others };
}

/** The rule for the items, if the value may be a list. */
export function itemsOf(rule: Rule | undefined): Rule | undefined {
  if (typeof rule === 'function') return itemsOf(rule().rule);
  if (typeof rule !== 'object') return rule === 'array' ? 'any' : undefined;
  return rule.type === 'array' ? (rule.items ?? 'any') : (rule.anyOf ?? rule.allOf)?.map(itemsOf).find(Boolean);
}

export function propertyOf(rule: Rule | undefined, name: string): Rule | undefined {
  return shapesOf(rule)
    .map(({ properties }) => properties.get(name))
    .find(Boolean);
}

/** Reads the text of a query or a form as the number, the boolean or the list that its rule asks for. */
export function fromTextBy(check: Check, value: unknown, rule: Rule): unknown {
  if (fitsBy(check, value, rule)) return value;
  const list = [value].flat();
  const readings = [parsed(value), list, list.map(parsed)];
  const fitting = readings.findIndex((reading) => fitsBy(check, reading, rule));
  // A number that is too large has to be told so, and not that it is text.
  if (fitting < 0) return itemsOf(rule) ? list.map(parsed) : parsed(value);
  return readings[fitting];
}

function parsed(text: unknown): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}
