import { routeOf, Rule, toRule } from './rule';
import { Store } from './store';

/** The list of the state that a rule is in. */
export type Shelf = 'mocks' | 'paused' | 'slowed';

/** Rules with the same slot would answer the same requests. */
export function slotOf(rule: Rule): string {
  return `${routeOf(rule)} ${rule.nth} ${!rule.times}`;
}

/** Checks a rule and adds it, in place of the one in its slot. The console and the panel both do this. */
export function addRule(store: Store, given: unknown, shelf: Shelf = 'mocks', replaced?: Rule): Rule {
  const rule = toRule(given, 'the mock');
  const others = store.state[shelf].filter((other) => other !== replaced && slotOf(other) !== slotOf(rule));
  store.change({ [shelf]: [...others, rule] });
  return rule;
}

export function removeRule(store: Store, rule: Rule, shelf: Shelf): void {
  store.change({ [shelf]: store.state[shelf].filter((other) => other !== rule) });
}
