import { Component, ComponentChild, ComponentChildren, h, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

// What the tabs have in common.

export interface Row {
  /** The same object or value for as long as the row stands for the same thing. */
  readonly key: unknown;
  readonly cells: readonly ComponentChild[];
  readonly isBad?: boolean;
  readonly detail: () => ComponentChildren;
}

interface ListProps {
  readonly name: string;
  /** The heading and the width of each column. */
  readonly columns: Readonly<Record<string, string>>;
  readonly rows: readonly Row[];
  readonly empty: string;
  readonly tools?: ComponentChildren;
}

export function button(text: string, onClick: () => void, more: object = {}): VNode {
  return h('button', { type: 'button', onClick, ...more }, text) as VNode;
}

export function section(title: string, ...children: ComponentChildren[]): VNode {
  return h('div', { class: 'section' }, h('h3', null, title), ...children) as VNode;
}

export function facts(pairs: Readonly<Record<string, ComponentChild>>): VNode {
  const shown = Object.entries(pairs).filter(([, value]) => value !== undefined);
  return h(
    'dl',
    null,
    shown.map(([name, value]) => [h('dt', null, name), h('dd', null, value)]),
  ) as VNode;
}

export function duration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  return ms < 120_000 ? `${(ms / 1000).toFixed(1)} s` : `${Math.round(ms / 60_000)} min`;
}

function cellsOf(cells: readonly ComponentChild[]): VNode[] {
  return cells.map((cell) => h('span', null, cell) as VNode);
}

interface RowProps {
  readonly row: Row;
  readonly isChosen: boolean;
  readonly choose: (key: () => unknown) => void;
}

/** Of a thousand rows, a draw changes only a few. */
class RowView extends Component<RowProps> {
  override shouldComponentUpdate({ row, isChosen }: RowProps): boolean {
    const { row: old, isChosen: wasChosen } = this.props;
    return isChosen !== wasChosen || row.isBad !== old.isBad || row.cells.some((cell, at) => cell !== old.cells[at]);
  }

  render({ row, isChosen, choose }: RowProps): VNode {
    const attributes = {
      id: isChosen ? 'chosen' : undefined,
      role: 'option',
      class: row.isBad ? 'row bad' : 'row',
      'aria-selected': isChosen,
      onClick: () => choose(() => (isChosen ? undefined : row.key)),
    };
    return h('div', attributes as object, cellsOf(row.cells)) as VNode;
  }
}

/** Rows beside the detail of the chosen one. The arrow keys choose, and the list follows new rows while it is at its end. */
export function List({ name, columns, rows, empty, tools }: ListProps): VNode {
  const [chosenKey, choose] = useState<unknown>(undefined);
  const scroller = useRef<HTMLDivElement>(null);
  const isAtEnd = useRef(true);
  const index = rows.findIndex(({ key }) => key === chosenKey);
  const chosen: Row | undefined = rows[index];

  useLayoutEffect(() => {
    const list = scroller.current;
    if (list && isAtEnd.current && !chosen) list.scrollTop = list.scrollHeight;
  });
  useLayoutEffect(() => scroller.current?.querySelector('#chosen')?.scrollIntoView({ block: 'nearest' }), [chosenKey]);
  const onScroll = (): void => {
    const { scrollTop, scrollHeight, clientHeight } = scroller.current!;
    isAtEnd.current = scrollHeight - scrollTop - clientHeight < 4;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const last = rows.length - 1;
    const next = {
      ArrowDown: Math.min(index + 1, last),
      ArrowUp: index < 0 ? last : Math.max(index - 1, 0),
      Home: 0,
      End: last,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    choose(() => rows[next].key);
  };
  // The button that was pressed may go with its row, and the keyboard must not lose its place.
  const panel = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const hasLostFocus = chosenKey !== undefined && !chosen && document.activeElement === document.body;
    if (hasLostFocus) (scroller.current ?? panel.current)?.focus();
  }, [!chosen]);

  const options = rows.map((row) => h(RowView, { key: row.key, row, isChosen: row === chosen, choose }));
  const list = {
    class: 'rows',
    ref: scroller,
    role: 'listbox',
    tabIndex: 0,
    'aria-label': name,
    'aria-activedescendant': chosen && 'chosen',
    onScroll,
    onKeyDown,
  };
  return h(
    'div',
    { class: 'split' },
    h(
      'div',
      { class: 'list', ref: panel, tabIndex: -1, style: { '--columns': Object.values(columns).join(' ') } },
      tools && h('div', { class: 'bar' }, tools),
      h('div', { class: 'row head', 'aria-hidden': true }, cellsOf(Object.keys(columns))),
      rows.length ? h('div', list, options) : h('p', { class: 'empty' }, empty),
    ),
    chosen &&
      h(
        'div',
        { key: chosen.key, class: 'detail', role: 'group', 'aria-label': 'Detail', tabIndex: 0 },
        chosen.detail(),
      ),
  ) as VNode;
}
