import { Constrained, Kind } from './rule';

// What can be told of a value without a look inside it. Each function gives a message, which holds nothing of the value.

const patterns = /* @__PURE__ */ new WeakMap<Constrained, RegExp | undefined>();

const NAMES: Partial<Record<Kind, string>> = {
  null: 'null',
  integer: 'an integer',
  object: 'an object',
  array: 'an array',
  blob: 'a Blob',
};

/** `isWire` says that the value is on its way to or from the server, where a date may be a string. */
export function wrongKind(value: unknown, kind: Kind, isWire: boolean): string | undefined {
  if (isKind(value, kind, isWire)) return undefined;
  return kind === 'never' ? 'Is not allowed' : `Has to be ${NAMES[kind] ?? `a ${kind}`}`;
}

function isKind(value: unknown, kind: Kind, isWire: boolean): boolean {
  switch (kind) {
    case 'string':
      return typeof value === 'string';
    case 'integer':
      return Number.isInteger(value);
    case 'number':
      return Number.isFinite(value);
    case 'boolean':
      return typeof value === 'boolean';
    case 'object':
      return typeof value === 'object' && value !== null && !Array.isArray(value);
    case 'array':
      return Array.isArray(value);
    case 'null':
      return value === null;
    case 'date':
      return (isWire && typeof value === 'string') || (value instanceof Date && !Number.isNaN(value.getTime()));
    case 'blob':
      return value instanceof Blob;
    default:
      return kind === 'any';
  }
}

export function wrongValue(value: unknown, rule: Constrained, isWire: boolean): string | undefined {
  if (rule.enum && !rule.enum.some((one) => isEqual(one, value))) return notListed(rule.enum);
  const wrong = wrongKind(value, rule.type ?? 'any', isWire);
  if (wrong) return wrong;
  // Each limit is for one kind of value, and allows all others.
  if (typeof value === 'string') return wrongText(value, rule);
  if (typeof value === 'number') return wrongNumber(value, rule);
  if (Array.isArray(value)) return wrongCount(value.length, rule.minItems, rule.maxItems, 'item');
  if ((rule.minProperties ?? rule.maxProperties) === undefined || !isKind(value, 'object', isWire)) return undefined;
  return wrongCount(namesOf(value as object).length, rule.minProperties, rule.maxProperties, 'field');
}

/** It goes no deeper than `listed`, which is from the document. */
function isEqual(listed: unknown, value: unknown): boolean {
  if (typeof listed !== 'object' || typeof value !== 'object' || !listed || !value) return listed === value;
  const isAlike = Array.isArray(listed) === Array.isArray(value) && namesOf(listed).length === namesOf(value).length;
  return isAlike && Object.entries(listed).every(([name, part]) => isEqual(part, Reflect.get(value, name)));
}

function namesOf(record: object): string[] {
  return Object.keys(record).filter((name) => Reflect.get(record, name) !== undefined);
}

function notListed(values: readonly unknown[]): string {
  const shown = values.slice(0, 8).map((value) => JSON.stringify(value));
  return `Has to be ${values.length > 1 ? 'one of ' : ''}${shown.join(', ')}${values.length > 8 ? ', ...' : ''}`;
}

function wrongText(text: string, rule: Constrained): string | undefined {
  const { minLength, maxLength, pattern } = rule;
  // A limit counts characters, of which some take two units.
  const isLimited = minLength !== undefined || maxLength !== undefined;
  const wrong = isLimited
    ? wrongCount(text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, ' ').length, minLength, maxLength, 'character')
    : undefined;
  if (wrong || pattern === undefined) return wrong;
  if (!patterns.has(rule)) patterns.set(rule, compiled(pattern, 'u') ?? compiled(pattern, ''));
  return patterns.get(rule)?.test(text) === false ? `Has to match ${pattern}` : undefined;
}

/** A pattern that JavaScript cannot read allows anything. */
function compiled(pattern: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return undefined;
  }
}

function wrongNumber(value: number, rule: Constrained): string | undefined {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = rule;
  if (value < minimum) return `Has to be at least ${minimum}`;
  if (value > maximum) return `Has to be at most ${maximum}`;
  if (value <= exclusiveMinimum) return `Has to be more than ${exclusiveMinimum}`;
  return value >= exclusiveMaximum ? `Has to be less than ${exclusiveMaximum}` : undefined;
}

function wrongCount(count: number, least = 0, most = Infinity, noun: string): string | undefined {
  if (count >= least && count <= most) return undefined;
  const limit = count < least ? least : most;
  return `Has to have at ${count < least ? 'least' : 'most'} ${limit} ${noun}${limit === 1 ? '' : 's'}`;
}
