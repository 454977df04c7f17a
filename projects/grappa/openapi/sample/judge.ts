import { isDeepStrictEqual } from 'node:util';
import { isRequiredIn, isVisible, List, membersIn, Schema, Struct, UNKNOWN, View } from '../model/schema';
import { Fields, isFields } from '../read/node';
import { Patterns } from './patterns';
import { limit, numberFits, textFits } from './scalars';

/** Unions inside unions can take exponential time, so a verdict gets a number of steps. */
const STEPS = { most: 200_000, least: 2000 };

/** Says whether a value is one that a schema allows. Many examples are not, and a mock must keep its type's promise. */
export class Judge {
  private steps = 0;
  private demandsAll = true;

  /** `reserve` is the steps that all verdicts may take together. Once it is spent, each gets the least. */
  constructor(
    private readonly view: View,
    private readonly patterns: Patterns,
    private reserve: number,
  ) {}

  /** Without `demandsAll`, it asks only for what the document itself requires, and not `--required-results`. */
  allows(schemas: readonly Schema[], value: unknown, demandsAll = true): boolean {
    const steps = Math.min(Math.max(this.reserve, STEPS.least), STEPS.most);
    this.steps = steps;
    this.demandsAll = demandsAll;
    const verdict = this.fitsAll(schemas, value);
    this.reserve -= steps - this.steps;
    return verdict;
  }

  /** A chain of allOf can be deeper than the call stack. */
  private fitsAll(schemas: readonly Schema[], value: unknown): boolean {
    const stack = [...schemas];
    for (let schema = stack.pop(); schema; schema = stack.pop()) {
      if (--this.steps < 0 || !this.keepsLimits(schema, value)) return false;
      if (schema.kind === 'reference') stack.push(schema.to.schema);
      else if (schema.kind === 'intersection') stack.push(...schema.members);
      else if (!this.fits(schema, value)) return false;
    }
    return true;
  }

  private fits(schema: Schema, value: unknown): boolean {
    if (--this.steps < 0 || !this.keepsLimits(schema, value)) return false;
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
        return membersIn(schema.members, this.view).some((member) => this.fits(member, value));
      case 'intersection':
      case 'reference':
        return this.fitsAll([schema], value);
      default:
        return false;
    }
  }

  /** Each limit is for one kind of value, and allows all others. */
  private keepsLimits({ limits: facts }: Schema, value: unknown): boolean {
    if (!facts) return true;
    const listed = facts['enum'];
    if (Array.isArray(listed) && !listed.some((one) => isDeepStrictEqual(one, value))) return false;
    if (typeof value === 'string') return textFits(value, facts, this.patterns);
    if (typeof value === 'number') return numberFits(value, facts, false);
    if (Array.isArray(value)) return this.fitsList({ kind: 'list', first: [], items: UNKNOWN, facts }, value);
    return !isFields(value) || this.fitsStruct({ kind: 'struct', properties: [], facts }, value);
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
    const names = Object.keys(value);
    this.steps -= (names.length + properties.length) >> 3;
    if (names.length < limit(facts, 'minProperties', 0) || names.length > limit(facts, 'maxProperties', Infinity)) {
      return false;
    }
    for (const property of properties) {
      const isShown = isVisible(property, this.view);
      const isRight = Object.hasOwn(value, property.name)
        ? isShown && this.fits(property.schema, value[property.name])
        : !(isShown && (this.demandsAll ? isRequiredIn(property, this.view) : property.isRequired));
      if (!isRight) return false;
    }
    if (!others) return true;
    const listed = new Set(properties.map(({ name }) => name));
    return names.every((name) => listed.has(name) || this.fits(others, value[name]));
  }
}
