import { ɵcheck, ɵRule as Rule } from 'ngx-grappa/schema';
import { fitsBy, fromTextBy } from '../contract/shapes';

// A generated fake always has schemas, and so may import their checker.

export function fits(value: unknown, rule: Rule): boolean {
  return fitsBy(ɵcheck, value, rule);
}

export function fromText(value: unknown, rule: Rule): unknown {
  return fromTextBy(ɵcheck, value, rule);
}
