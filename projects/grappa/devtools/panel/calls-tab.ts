import { ComponentChildren, h, VNode } from 'preact';
import { harOf } from '../record/har';
import { Attempt, Message, RecordedCall } from '../record/recorded';
import { addRule, Shelf } from '../state/mocks';
import { describe } from '../state/rule';
import { SLOW_MS } from '../state/store';
import { TabProps } from './host';
import { button, duration, facts, List, Row, section } from './parts';
import { statusOf, timeline } from './timeline';
import { ValueTree } from './value-tree';

const COLUMNS = { Member: '2fr', Request: '4fr', Status: '11ch', 'Asked by': '1.5fr', Time: '8ch' };

export function CallsTab(props: TabProps): VNode {
  const { recorder } = props.host;
  const rows = [...recorder.calls].flatMap((call): Row[] => {
    const time = call.endedAt === undefined ? '' : duration(call.endedAt - call.startedAt);
    const cells = [call.name, `${call.method} ${call.url}`, resultOf(call), call.askedBy, time];
    return props.matches(...cells)
      ? [{ key: call.id, cells, isBad: call.outcome === 'failed', detail: () => detailOf(call, props) }]
      : [];
  });
  const tools = [button('Clear', () => recorder.clear()), button('Export HAR', () => save(harOf(recorder.calls)))];
  return h(List, {
    name: 'Calls',
    columns: COLUMNS,
    rows,
    tools,
    empty: recorder.calls.size ? 'No call matches the search.' : 'No call was made yet. Use the app, or reload it.',
  }) as VNode;
}

function resultOf({ attempts, steps, outcome, problem }: RecordedCall): string {
  const [last, step] = [attempts.at(-1), steps.at(-1)?.kind];
  if (problem) return 'failed';
  if (step === 'stored') return 'stored';
  if (last) return `${statusOf(last)}${attempts.length > 1 ? ` ×${attempts.length}` : ''}`;
  return step === 'hit' ? 'cache' : (step ?? outcome ?? 'waiting');
}

function detailOf(call: RecordedCall, { host: { store }, act }: TabProps): ComponentChildren {
  const last = call.attempts.at(-1);
  const add =
    (fields: () => object, shelf: Shelf = 'mocks') =>
    (): void =>
      act(() => {
        const rule = addRule(store, { method: last!.method, url: routeOf(last!), ...fields() }, shelf);
        return shelf === 'mocks' ? `Mocked: ${describe(rule)}` : `Slowed: ${rule.method} ${rule.url}`;
      });
  const actions = last && [
    last.response?.isData &&
      button(
        'Mock this answer',
        add(() => ({ status: last.status, body: last.response!.body })),
      ),
    button(
      'Fail it',
      add(() => ({ status: 500, body: { message: 'A failure from the devtools.' } })),
    ),
    button(
      'Slow it',
      add(() => ({ status: 200, delay: SLOW_MS }), 'slowed'),
    ),
  ];
  return [
    h('h2', null, call.name, ' ', h('span', { class: 'muted' }, `${call.method} ${call.url}`)),
    actions && h('div', { class: 'bar' }, actions),
    call.problem && h('p', { class: 'bad' }, call.problem),
    timeline(call),
    last?.response && messageOf(`Response ${last.status}`, last.response),
    last && messageOf('Request', last.request),
  ];
}

function messageOf(title: string, { body, headers }: Message): VNode {
  const { length } = Object.keys(headers);
  return section(
    title,
    body == null ? h('p', { class: 'muted' }, 'No body') : h(ValueTree, { value: body }),
    length > 0 && h('details', null, h('summary', null, `Headers (${length})`), facts(headers)),
  );
}

/** The signs of a route's variables are text here. A query with a hidden value would match nothing. */
function routeOf({ url }: Attempt): string {
  const [path, query] = url.replace(/^(\w+:)?\/\/[^/]*/, '').split('?');
  const literal = path.replace(/[:*{}]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return query && !query.includes('[redacted]') ? `${literal}?${query}` : literal;
}

function save(har: object): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(har, null, 2)], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: 'calls.har' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
