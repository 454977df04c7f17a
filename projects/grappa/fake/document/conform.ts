import { ɵRule as Rule } from 'ngx-grappa/schema';
import { isItem, Item, valueAt } from '../collection/item';
import { itemsOf, Shape, shapesOf } from '../contract/shapes';
import { fits, fromText } from './fits';

/** A schema may require a value without end. */
const MAX_DEPTH = 12;

/**
 * Gives as much of a value as a rule describes, since a document may describe one item differently in its list, by
 * itself and in a write. What is required and missing comes from `sample`.
 */
export function conform(value: unknown, rule: Rule, sample?: unknown): unknown {
  return kept(value, rule, sample) ?? (value === null && fits(null, rule) ? null : substitute(rule, sample, 0));
}

/** Gives nothing if no part of the value can be kept. */
function kept(value: unknown, rule: Rule, sample: unknown): unknown {
  const itemRule = Array.isArray(value) ? itemsOf(rule) : undefined;
  let candidates: unknown[] = [];
  if (isItem(value)) {
    const count = (record: Item): number => Object.keys(record).filter((name) => record[name] === value[name]).length;
    const records = shapesOf(rule).map((shape) => recordOf(value, shape, sample));
    candidates = records.sort((a, b) => count(b) - count(a));
  } else if (itemRule) {
    const items = (value as unknown[]).map((item) => kept(item, itemRule, (sample as unknown[] | undefined)?.[0]));
    candidates = [items.filter((item) => item !== undefined)];
  }
  candidates.push(value);
  if (typeof value === 'string') candidates.push(fromText(value, rule));
  if (typeof value === 'number') candidates.push(`${value}`);
  return candidates.find((candidate) => fits(candidate, rule));
}

function recordOf(value: Item, { properties, required, others }: Shape, sample: unknown): Item {
  const further = others ?? (properties.size ? 'never' : 'any');
  const fields = [...new Set([...properties.keys(), ...Object.keys(value), ...required])].map((name) => {
    const rule = properties.get(name) ?? further;
    const model = valueAt(sample, [name]);
    const own = kept(valueAt(value, [name]), rule, model);
    return [name, own === undefined && required.includes(name) ? substitute(rule, model, 0) : own];
  });
  return Object.fromEntries(fields.filter(([, field]) => field !== undefined));
}

/** The least that fits, so that the fake invents little. Text and numbers are better taken from the sample. */
function substitute(rule: Rule, sample: unknown, depth: number): unknown {
  const empty = [null, []].find((value) => fits(value, rule));
  if (empty !== undefined) return empty;
  if (fits(sample, rule) || depth > MAX_DEPTH) return sample;
  if (typeof rule === 'function') return substitute(rule().rule, sample, depth + 1);
  const [shape] = shapesOf(rule);
  if (shape) {
    const field = (name: string): unknown =>
      substitute(shape.properties.get(name) ?? 'any', valueAt(sample, [name]), depth + 1);
    return Object.fromEntries(shape.required.map((name) => [name, field(name)]));
  }
  const limits = typeof rule === 'string' ? {} : rule;
  const inner = (limits.anyOf ?? limits.allOf)?.[0];
  if (inner) return substitute(inner, sample, depth + 1);
  const { minLength = 0, minimum = 0, minItems = 0, items = 'any' } = limits;
  const list = Array.from({ length: Math.min(minItems, 100) }, () => substitute(items, undefined, depth + 1));
  const plain = [limits.enum?.[0], 'x'.repeat(minLength), minimum, minimum + 1, false, list, new Date(0).toJSON()];
  return plain.find((value) => fits(value, rule));
}
