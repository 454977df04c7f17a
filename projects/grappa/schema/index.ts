// This entry point imports no Angular, so generated schemas also load in plain Node.
export { check as ɵcheck } from './check';
export { type ApiContract, defineContract, isMemberOf as ɵisMemberOf, ruleFor as ɵruleFor } from './contract';
export type { Rule as ɵRule } from './rule';
export { defineSchema, type Schema } from './schema';
