import { ComponentType, h, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { CallsTab } from './calls-tab';
import { Host, TabProps } from './host';
import { Edge, useLayout } from './layout';
import { MocksTab } from './mocks-tab';
import { OutboxTab } from './outbox-tab';
import { button } from './parts';
import { QueriesTab } from './queries-tab';

const TABS: Record<string, ComponentType<TabProps>> = {
  Calls: CallsTab,
  Queries: QueriesTab,
  Outbox: OutboxTab,
  Mocks: MocksTab,
};

export function Panel({ host, onClose }: { host: Host; onClose: () => void }): VNode {
  const [layout, change] = useLayout(host.layoutKey);
  const [search, setSearch] = useState('');
  const [message, setMessage] = useState('');
  const box = useRef<HTMLInputElement>(null);
  const names = Object.keys(TABS).filter((name) => name !== 'Outbox' || host.outbox);
  const tab = names.includes(layout.tab) ? layout.tab : names[0];
  const { outbox, store } = host;
  const counts: Record<string, number | undefined> = {
    Outbox: outbox ? outbox.waiting().length + outbox.failed().length : 0,
    Mocks: store.state.mocks.length + store.state.slowed.length,
  };

  const words = search.toLowerCase().match(/\S+/g) ?? [];
  const matches: TabProps['matches'] = (...texts) =>
    words.every((word) => texts.join(' ').toLowerCase().includes(word));
  const act: TabProps['act'] = async (operation) => {
    try {
      const result = await operation();
      setMessage(typeof result === 'string' ? result : '');
    } catch (error) {
      setMessage((error as Error).message.replace(/^grappaMock: /, ''));
    }
  };
  const choose = (name: string): void => {
    change({ tab: name });
    setMessage('');
  };
  const onTabKey = (event: KeyboardEvent): void => {
    const step = { ArrowRight: 1, ArrowLeft: names.length - 1 }[event.key];
    if (!step) return;
    const index = (names.indexOf(tab) + step) % names.length;
    choose(names[index]);
    ((event.currentTarget as Element).children[index] as HTMLElement).focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if ((event.target as Element).matches('textarea, input[type=search]:not(:placeholder-shown)')) return;
    if (event.key === 'Escape') onClose();
    if (event.key !== '/' || event.target === box.current) return;
    event.preventDefault();
    box.current!.focus();
  };

  const tabs = names.map((name) =>
    h(
      'button',
      { role: 'tab', 'aria-selected': name === tab, tabIndex: name === tab ? 0 : -1, onClick: () => choose(name) },
      name,
      counts[name] ? h('span', { class: 'count' }, counts[name]) : null,
    ),
  );
  const other = layout.dock === 'bottom' ? 'right' : 'bottom';
  return h(
    'section',
    {
      class: `panel ${layout.dock}`,
      style: { '--size': `${layout.size}%` },
      'aria-label': 'ngx-grappa devtools',
      onKeyDown,
    },
    h(Edge, { layout, resize: (size: number) => change({ size }) }),
    h(
      'div',
      { class: 'bar top' },
      h('div', { role: 'tablist', onKeyDown: onTabKey }, tabs),
      h('input', {
        type: 'search',
        ref: box,
        placeholder: 'Search  /',
        'aria-label': 'Search the panel',
        onInput: () => setSearch(box.current!.value),
      }),
      h('span', { class: 'message', role: 'status' }, message),
      store.state.network && h('span', { class: 'bad' }, `The API is ${store.state.network}`),
      button(`Dock ${other}`, () => change({ dock: other })),
      button('Close', onClose),
    ),
    h('div', { class: 'tab', role: 'tabpanel', 'aria-label': tab }, h(TABS[tab], { host, matches, act })),
  ) as VNode;
}
