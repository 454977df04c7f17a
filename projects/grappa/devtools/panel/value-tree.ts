import { h, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { button } from './parts';

/** A large value is drawn in parts, as they are opened. */
const ENTRIES_AT_ONCE = 100;
const MAX_TEXT = 2000;
const OPEN_LEVELS = 2;

interface Props {
  readonly value: unknown;
  readonly name?: string;
  readonly level?: number;
}

export function ValueTree({ value, name, level = 0 }: Props): VNode {
  const isList = Array.isArray(value);
  // Of a list, only the first item starts open.
  const [isOpen, setOpen] = useState(level < OPEN_LEVELS && !(Number(name) > 0));
  const [limit, setLimit] = useState(ENTRIES_AT_ONCE);
  const label = name === undefined ? null : h('span', { class: 'name' }, `${name}: `);
  if (typeof value !== 'object' || !value) {
    const text = typeof value === 'string' ? JSON.stringify(value.slice(0, MAX_TEXT)) : `${value}`;
    const isCut = typeof value === 'string' && value.length > MAX_TEXT;
    return h('div', { class: 'leaf' }, label, h('span', { class: typeof value }, text, isCut && '…')) as VNode;
  }

  const keys = isList ? undefined : Object.keys(value);
  const count = (keys ?? (value as unknown[])).length;
  const children = Array.from({ length: isOpen ? Math.min(count, limit) : 0 }, (_, index) => {
    const key = keys?.[index] ?? `${index}`;
    return h(ValueTree, { key, name: key, value: (value as Record<string, unknown>)[key], level: level + 1 });
  });
  const hint = isList
    ? `${count} item${count === 1 ? '' : 's'}`
    : `{ ${keys!.slice(0, 4).join(', ').slice(0, 60)}${count > 4 ? ', …' : ''} }`;
  return h(
    'details',
    { open: isOpen, onToggle: ({ currentTarget }: Event) => setOpen((currentTarget as HTMLDetailsElement).open) },
    h('summary', null, label, h('span', { class: 'muted' }, hint)),
    children,
    isOpen && count > limit && button(`Show more of ${count - limit}`, () => setLimit(limit * 2)),
  ) as VNode;
}
