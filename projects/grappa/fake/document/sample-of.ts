import { ɵRule as Rule, Schema, ɵcheck } from 'ngx-grappa/schema';
import { isItem } from '../collection/item';
import { itemsOf, shapesOf } from '../contract/shapes';
import { fits } from './fits';

/**
 * Makes a function that gives a new sample of a type each time. `ngx-grappa generate --fake` writes these calls.
 *
 * @param sample gives the sample as JSON.
 * @example
 * const mockName = sampleOf(defineSchema<{ name: string }>('object'), () => ({ name: 'Ada' }));
 */
export function sampleOf<T>(schema: Schema<T>, sample: () => object): (overrides?: Partial<T>) => T {
  return (overrides) => ({ ...(revived(sample(), schema.rule) as T), ...overrides });
}

/** Gives JSON the dates and the files that its type has. */
function revived(value: unknown, rule: Rule | undefined): unknown {
  if (!rule) return value;
  if (Array.isArray(value)) return value.map((item) => revived(item, itemsOf(rule)));
  if (isItem(value)) {
    const shapes = shapesOf(rule);
    const shape =
      shapes.find(
        ({ properties, required }) =>
          shapes.length === 1 || fits(value, { type: 'object', properties: Object.fromEntries(properties), required }),
      ) ?? shapes[0];
    const ruleOf = (name: string): Rule | undefined => shape?.properties.get(name) ?? shape?.others;
    return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, revived(field, ruleOf(name))]));
  }
  if (typeof value !== 'string') return value;
  // A day alone is midnight where the user is, as `Dates` reads it.
  const readings = [value, new Date(/^\d{4}-\d\d-\d\d$/.test(value) ? `${value}T00:00` : value), new Blob([value])];
  return readings.find((reading) => !ɵcheck(reading, rule).length) ?? value;
}
