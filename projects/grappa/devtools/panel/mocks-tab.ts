import { h, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { addRule, removeRule, Shelf, slotOf } from '../state/mocks';
import { describe, refuse, Rule, urlOf } from '../state/rule';
import { writeSnapshot } from '../state/snapshot';
import { State } from '../state/store';
import { TabProps } from './host';
import { button, List, Row } from './parts';

const COLUMNS = { Mock: '1fr', State: '8ch' };
const STATES: Record<Shelf, string> = { mocks: 'on', slowed: 'slowed', paused: 'off' };
const NETWORKS: [string, State['network']][] = [
  ['Online', undefined],
  ['Slow', 'slow'],
  ['Offline', 'offline'],
];

export function MocksTab(props: TabProps): VNode {
  const { store } = props.host;
  const rows = (Object.keys(STATES) as Shelf[]).flatMap((shelf) =>
    store.state[shelf].flatMap((rule): Row[] => {
      const text =
        shelf === 'slowed' ? `${rule.method} ${urlOf(rule)} → the server, after ${rule.delay} ms` : describe(rule);
      const key = `${shelf === 'slowed'} ${slotOf(rule)}`;
      const detail = (): VNode => h(Editor, { ...props, rule, shelf }) as VNode;
      return props.matches(text, STATES[shelf]) ? [{ key, cells: [text, STATES[shelf]], detail }] : [];
    }),
  );
  const setNetwork = (network: State['network']): void => {
    const wasOffline = store.state.network === 'offline';
    store.change({ network });
    if (wasOffline && network !== 'offline') window.dispatchEvent(new Event('online'));
  };
  const copySnapshot = async (): Promise<string> => {
    const text = writeSnapshot(store.state);
    await navigator.clipboard?.writeText(text);
    return navigator.clipboard
      ? 'Copied. grappaMock.applySnapshot() takes it.'
      : 'The clipboard needs HTTPS. Use grappaMock.snapshot().';
  };
  const tools = [
    h(
      'span',
      { class: 'bar', role: 'group', 'aria-label': 'The whole API' },
      NETWORKS.map(([text, network]) =>
        button(text, () => setNetwork(network), { 'aria-pressed': store.state.network === network }),
      ),
    ),
    button('Copy snapshot', () => props.act(copySnapshot)),
  ];
  return h(List, {
    name: 'Mocks',
    columns: COLUMNS,
    rows,
    tools,
    empty: 'No mock is on. Choose a call, and press “Mock this answer”.',
  }) as VNode;
}

function Editor({ rule, shelf, host: { store }, act }: TabProps & { rule: Rule; shelf: Shelf }): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  // Drawing again must not undo what is being typed.
  const text = useRef<string | undefined>(undefined);
  text.current ??= JSON.stringify(rule, null, 2);
  const save = (): string => `Saved: ${describe(addRule(store, parsed(box.current!.value), shelf, rule))}`;
  const moveTo = (other: Shelf) => (): void => {
    addRule(store, rule, other);
    removeRule(store, rule, shelf);
  };
  return h(
    'div',
    { class: 'editor' },
    h(
      'div',
      { class: 'bar' },
      button('Save', () => act(save)),
      shelf !== 'slowed' &&
        (shelf === 'mocks' ? button('Switch off', moveTo('paused')) : button('Switch on', moveTo('mocks'))),
      button('Remove', () => removeRule(store, rule, shelf)),
    ),
    h('textarea', { ref: box, 'aria-label': 'The mock as JSON', spellcheck: false, defaultValue: text.current }),
  ) as VNode;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    return refuse(`This is not JSON: ${(error as Error).message}`);
  }
}
