import { decoded } from '../../read/documents';
import { Node } from '../../read/node';
import { isDeclared } from './composition';

/** The steps of a pointer that say nothing about what is there. */
const STRUCTURE =
  /^(components|schemas?|definitions|\$defs|properties|paths|responses|requestBodies|parameters|content|(all|any|one)Of|\d+|[a-z*]+\/.*)$/;

/** What the name of a schema's type is made from: its name in the document or its file, else its place. */
export function hintOf(node: Node): string {
  const { parent, file } = node;
  if (!parent) return decoded(file.url.pathname.split('/').pop()!).replace(/(\.schema)?\.\w+$/, '');
  if (isDeclared(node) || !parent.parent || parent.key === '$defs') return node.key;
  const keys: string[] = [];
  for (let step = node; step.parent; step = step.parent) {
    const isName = step.parent.key === 'properties' || isDeclared(step);
    if (isName || !STRUCTURE.test(step.key)) keys.unshift(step.key);
  }
  return node.text('title') ?? keys.join(' ');
}
