import { wrongKind, wrongValue } from './own-checks';
import { Constrained, Rule } from './rule';

const MAX_ISSUES = 20;

export interface Issue {
  readonly path: (string | number)[];
  readonly message: string;
}

/** A path is a linked list that starts at the value, so that a parent adds its key at no cost. */
interface Fault {
  readonly message: string;
  readonly depth: number;
  readonly path?: Step;
}

interface Step {
  readonly key: string | number;
  readonly next?: Step;
}

type Faults = readonly Fault[];

/** A check that has to look inside a value. It yields each inner one, so that no depth of data can overflow the stack. */
type Visit = Generator<Visit, Faults, Faults>;

/** Set for a member of an `allOf`, whose siblings may define further properties. It lists those that do not count. */
type Omitted = readonly string[] | undefined;

const NONE: Faults = [];

/**
 * Gives what is wrong with a value, up to 20 issues.
 *
 * @param isWire a date may be a string, as in parsed JSON.
 * @param hidesKeys a path has `*` for the key of a map, as that is data.
 */
export function check(value: unknown, rule: Rule, isWire = false, hidesKeys = false): Issue[] {
  const stack: Visit[] = [];
  let next = new Checker(isWire, hidesKeys).check(value, rule);
  while (!isDone(next) || stack.length) {
    if (!isDone(next)) stack.push(next);
    const step = stack[stack.length - 1].next(next as Faults);
    if (step.done) stack.pop();
    next = step.value;
  }
  return next.map(({ message, path: first }) => {
    const path: Issue['path'] = [];
    for (let step = first; step; step = step.next) path.push(step.key);
    return { path, message };
  });
}

class Checker {
  /** The verdict of each named schema on each object. That ends a cycle, and keeps unions inside unions linear. */
  private readonly verdicts = new Map<Rule, Map<unknown, Faults>>();

  constructor(
    private readonly isWire: boolean,
    private readonly hidesKeys: boolean,
  ) {}

  check(value: unknown, rule: Rule, omitted?: Omitted): Faults | Visit {
    if (typeof rule === 'string') return faultsOf(wrongKind(value, rule, this.isWire));
    if (typeof rule === 'function') {
      const named = rule().rule;
      const isObject = typeof value === 'object' && value !== null;
      return isObject && !omitted ? this.named(value, named) : this.check(value, named, omitted);
    }
    if (value === null && rule.nullable) return NONE;
    if (rule.anyOf) return this.anyOf(value, rule.anyOf, omitted);
    if (rule.allOf) return this.allOf(value, rule.allOf, [...(omitted ?? []), ...(rule.omit ?? [])]);
    const wrong = wrongValue(value, rule, this.isWire);
    if (wrong) return faultsOf(wrong);
    if (rule.type === 'object') return this.fields(value as Record<string, unknown>, rule, omitted);
    return rule.type === 'array' ? this.items(value as unknown[], rule) : NONE;
  }

  private *named(value: unknown, rule: Rule): Visit {
    const verdicts = this.verdicts.get(rule) ?? new Map<unknown, Faults>();
    const known = verdicts.get(value);
    if (known) return known;
    this.verdicts.set(rule, verdicts.set(value, NONE));
    const next = this.check(value, rule);
    const faults = isDone(next) ? next : yield next;
    if (faults.length) verdicts.set(value, faults);
    return faults;
  }

  /** If no option fits, the faults are those of the one that came nearest. */
  private *anyOf(value: unknown, options: readonly Rule[], omitted: Omitted): Visit {
    let nearest: Faults | undefined;
    for (const option of options) {
      const next = this.check(value, option, omitted);
      const faults = isDone(next) ? next : yield next;
      if (!faults.length) return NONE;
      if (!nearest || isNearer(faults, nearest)) nearest = faults;
    }
    return nearest ?? faultsOf(wrongKind(value, 'never', false));
  }

  private *allOf(value: unknown, parts: readonly Rule[], omitted: Omitted): Visit {
    let all = NONE;
    for (const part of parts) {
      const next = this.check(value, part, omitted);
      const faults = isDone(next) ? next : yield next;
      // Each part would say again that the value is no object.
      if (faults[0]?.depth === 0) return faults;
      all = [...all, ...faults].slice(0, MAX_ISSUES);
    }
    return all;
  }

  private *items(list: readonly unknown[], { prefixItems, items = 'any' }: Constrained): Visit {
    let all = NONE;
    for (let index = 0; index < list.length && all.length < MAX_ISSUES; index++) {
      const next = this.check(list[index], prefixItems?.[index] ?? items);
      const faults = isDone(next) ? next : yield next;
      if (faults.length) all = withInner(all, index, faults);
    }
    return all;
  }

  private *fields(record: Record<string, unknown>, rule: Constrained, omitted: Omitted): Visit {
    const { properties = {}, required = [], additionalProperties = 'any' } = rule;
    const others = omitted && additionalProperties === 'never' ? 'any' : additionalProperties;
    let all = NONE;
    for (const name of required) {
      const isThere = record[name] !== undefined && (Object.hasOwn(record, name) || !(name in Object.prototype));
      if (!isThere && !omitted?.includes(name)) all = withInner(all, name, faultsOf('Is required'));
    }
    for (const name of Object.keys(record)) {
      const field = record[name];
      if (field === undefined || omitted?.includes(name)) continue;
      const isListed = Object.hasOwn(properties, name);
      const next = this.check(field, isListed ? properties[name] : others);
      const faults = isDone(next) ? next : yield next;
      if (faults.length) all = withInner(all, isListed || others === 'never' || !this.hidesKeys ? name : '*', faults);
      if (all.length >= MAX_ISSUES) break;
    }
    return all;
  }
}

function isDone(next: Faults | Visit): next is Faults {
  return Array.isArray(next);
}

function faultsOf(message: string | undefined): Faults {
  return message ? [{ message, depth: 0 }] : NONE;
}

function withInner(all: Faults, key: string | number, inner: Faults): Faults {
  const added = inner.map(({ message, depth, path }) => ({ message, depth: depth + 1, path: { key, next: path } }));
  return [...all, ...added].slice(0, MAX_ISSUES);
}

/** A value of the right kind is nearer than one of another. Then fewer faults are, and then deeper ones. */
function isNearer(faults: Faults, other: Faults): boolean {
  const [own, foreign] = [faults[0].depth, other[0].depth];
  if (!own || !foreign || faults.length === other.length) return own > foreign;
  return faults.length < other.length;
}
