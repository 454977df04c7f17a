import { isVague } from '../../model/combine';
import { Schema } from '../../model/schema';
import { Node } from '../../read/node';
import { Composition, optionsOf } from './composition';
import { isNullable, typesOf } from './own-type';

/** Marks each bare `type` among the parts that rules out something of a referenced part, such as its `null`. */
export function narrowing(parts: readonly Schema[], node: Node, composition: Composition): Schema[] {
  const statesType = (part: Schema): boolean => isVague(part) && 'facts' in part && !!part.facts?.['type'];
  if (!parts.some(statesType)) return [...parts];
  const targets = [node, ...node.items('allOf')].flatMap((part) => composition.targetOf(part) ?? []);
  const isWide = targets.some((target) => typesAllowedBy(target, composition).size > 1);
  // Without the format, a date would have to be a string as well.
  const format = targets.map((target) => composition.keyword(target, 'format')).find(Boolean);
  const narrowed = (part: Schema): Schema =>
    part.kind === 'string' ? { ...part, facts: { format, ...part.facts }, narrows: true } : { ...part, narrows: true };
  return parts.map((part) => (isWide && statesType(part) ? narrowed(part) : part));
}

function typesAllowedBy(target: Node, composition: Composition): Set<string> {
  const whole = composition.partsOf(target);
  const options = whole.flatMap(optionsOf).flatMap((option) => composition.partsOf(option));
  const types = [...whole, ...options].flatMap((part) => [...typesOf(part), ...(isNullable(part) ? ['null'] : [])]);
  return new Set(types);
}
