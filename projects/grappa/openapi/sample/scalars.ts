import { Fields } from '../read/node';
import { FORMATS } from './formats';
import { Patterns } from './patterns';
import { looksLikeTime } from './times';

const MAX_LENGTH = 10_000;

export function limit(facts: Fields | undefined, keyword: string, fallback: number): number {
  const value = facts && Object.hasOwn(facts, keyword) && facts[keyword];
  return typeof value === 'number' ? value : fallback;
}

export function textFits(text: string, facts: Fields, patterns: Patterns): boolean {
  // A limit counts characters, and not UTF-16 units.
  const { length } = Object.hasOwn(facts, 'minLength') || Object.hasOwn(facts, 'maxLength') ? [...text] : text;
  return (
    length >= limit(facts, 'minLength', 0) &&
    length <= limit(facts, 'maxLength', Infinity) &&
    (length > MAX_LENGTH || (FORMATS.get(facts['format'])?.test.test(text) ?? true)) &&
    patterns.allows(facts['pattern'], text)
  );
}

/** `name` is that of the property, which reads better on a page than any filler. */
export function sampleText(facts: Fields, name: string, variant: number, patterns: Patterns): string {
  const min = Math.min(limit(facts, 'minLength', 0), MAX_LENGTH);
  const max = Math.max(limit(facts, 'maxLength', Infinity), 0);
  const word = `${name}${variant || ''}`.padEnd(min, 'x');
  const format = facts['format'] ?? (looksLikeTime(name) && min <= 20 && max >= 20 ? 'date-time' : undefined);
  const plain = FORMATS.get(format)?.sample(variant) ?? (word.length > max ? word.slice(word.length - max) : word);
  const { pattern } = facts;
  if (typeof pattern !== 'string' || patterns.allows(pattern, plain)) return plain;
  return patterns.textFor(pattern, Math.max(min, Math.min(max, 1)), max, variant) ?? plain;
}

export function numberFits(value: number, facts: Fields, isWhole: boolean): boolean {
  const { min, max } = boundsOf(facts);
  const step = limit(facts, 'multipleOf', 0);
  return (
    Number.isFinite(value) &&
    (!isWhole || Number.isInteger(value)) &&
    (facts['format'] !== 'int32' || Math.abs(value) < 2 ** 31) &&
    (min.isOpen ? value > min.value : value >= min.value) &&
    (max.isOpen ? value < max.value : value <= max.value) &&
    (!step || Number.isInteger(value / step))
  );
}

export function sampleNumber(facts: Fields, isWhole: boolean, variant: number): number {
  const { min, max } = boundsOf(facts);
  const step = limit(facts, 'multipleOf', 1) || 1;
  const [lowest, highest] = [Math.ceil(min.value / step), Math.floor(max.value / step)];
  const steps = [
    1 + variant,
    Math.round(1 / step),
    lowest + variant,
    lowest + variant + 1,
    highest - variant,
    highest - variant - 1,
  ];
  const candidates = [...steps.map((count) => count * step), (min.value + max.value) / 2];
  return candidates.find((value) => numberFits(value, facts, isWhole)) ?? 1;
}

interface Bound {
  readonly value: number;
  readonly isOpen: boolean;
}

/** An exclusive bound is a flag before 3.1, and a number since. */
function boundsOf(facts: Fields): { min: Bound; max: Bound } {
  const bound = (inclusive: string, exclusive: string, none: number): Bound => ({
    value: limit(facts, exclusive, limit(facts, inclusive, none)),
    isOpen: facts[exclusive] === true || typeof facts[exclusive] === 'number',
  });
  return { min: bound('minimum', 'exclusiveMinimum', -Infinity), max: bound('maximum', 'exclusiveMaximum', Infinity) };
}
