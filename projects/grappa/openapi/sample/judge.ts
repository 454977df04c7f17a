import { isVisible, List, Schema, Struct, View } from '../model/schema';
import { Fields, isFields } from '../read/node';
import { Patterns } from './patterns';
import { limit, numberFits, textFits } from './scalars';

/** Unions inside unions can take exponential time, so a verdict gets this many steps. */
const MAX_STEPS = 200_000;

/** Says whether a value is one that a schema allows. Many examples are not, and a mock must keep its type's promise. */
export class Judge {
  private steps = 0;

  constructor(
    private readonly view: View,
    private readonly patterns: Patterns,
  ) {}

  allows(schemas: readonly Schema[], value: unknown): boolean {
    this.steps = MAX_STEPS;
    return schemas.every((schema) => this.fits(schema, value));
  }

  private fits(schema: Schema, value: unknown): boolean {
    if (--this.steps < 0) return false;
    switch (schema.kind) {
      case 'unknown':
        return true;
      case 'literal':
        return value === schema.value;
      case 'string':
        return typeof value === 'string' && textFits(value, schema.facts, this.patterns);
      case 'number':
      case 'integer':
        return typeof value === 'number' && numberFits(value, schema.facts, schema.kind === 'integer');
      case 'boolean':
        return typeof value === 'boolean';
      case 'binary':
        return typeof value === 'string' && this.view !== 'multipart';
      case 'list':
        return Array.isArray(value) && this.fitsList(schema, value);
      case 'struct':
        return isFields(value) && this.fitsStruct(schema, value);
      case 'union':
        return schema.members.some((member) => this.fits(member, value));
      case 'intersection':
        return schema.members.every((member) => this.fits(member, value));
      case 'reference':
        return this.fits(schema.to.schema, value);
      default:
        return false;
    }
  }

  private fitsList({ first, items, facts }: List, list: readonly unknown[]): boolean {
    return (
      list.length >= limit(facts, 'minItems', first.length) &&
      list.length <= limit(facts, 'maxItems', Infinity) &&
      (!facts['uniqueItems'] || new Set(list.map((item) => JSON.stringify(item))).size === list.length) &&
      list.every((item, index) => this.fits(first[index] ?? items, item))
    );
  }

  private fitsStruct({ properties, others, facts }: Struct, value: Fields): boolean {
    const unlisted = new Set(Object.keys(value));
    if (unlisted.size < limit(facts, 'minProperties', 0) || unlisted.size > limit(facts, 'maxProperties', Infinity)) {
      return false;
    }
    for (const property of properties) {
      const isShown = isVisible(property, this.view);
      const isRight = unlisted.delete(property.name)
        ? isShown && this.fits(property.schema, value[property.name])
        : !(isShown && property.isRequired);
      if (!isRight) return false;
    }
    return !others || [...unlisted].every((name) => this.fits(others, value[name]));
  }
}
