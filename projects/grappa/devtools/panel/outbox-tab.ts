import { InspectedWrite } from 'ngx-grappa/internal';
import { ComponentChildren, h, VNode } from 'preact';
import { nameOf, redactorFor } from '../record/recorded';
import { TabProps } from './host';
import { button, duration, facts, List, Row, section } from './parts';
import { ValueTree } from './value-tree';

const COLUMNS = { Member: '2fr', State: '10ch', Failure: '4fr', Age: '8ch' };

export function OutboxTab({ host, matches, act }: TabProps): VNode {
  const outbox = host.outbox!;
  const redactor = redactorFor();
  const detailOf = ({ id, label, args, reason, failure }: InspectedWrite): ComponentChildren => [
    h('h2', null, nameOf(label)),
    h(
      'div',
      { class: 'bar' },
      button('Retry', () => act(() => outbox.retry(id))),
      button('Discard', () => act(() => outbox.discard(id))),
    ),
    facts({ State: reason ?? 'waiting', Status: failure?.status, Failure: failure && redactor.url(failure.message) }),
    section('Arguments', h(ValueTree, { value: redactor.body(args, null) })),
    failure?.body != null && section('Answer', h(ValueTree, { value: redactor.body(failure.body, null) })),
  ];
  const rows = [...outbox.failed(), ...outbox.waiting()].flatMap((write): Row[] => {
    const { id, label, reason, failure, createdAt } = write;
    const cells = [
      nameOf(label),
      reason ?? 'waiting',
      redactor.url(failure?.message ?? ''),
      duration(Date.now() - createdAt),
    ];
    return matches(...cells) ? [{ key: id, cells, isBad: !!reason, detail: () => detailOf(write) }] : [];
  });
  const tools = h(
    'span',
    { class: outbox.isOnline() ? 'muted' : 'bad' },
    `The server is ${outbox.isOnline() ? 'within' : 'out of'} reach.`,
  );
  return h(List, {
    name: 'Writes',
    columns: COLUMNS,
    rows,
    tools,
    empty: 'No write is waiting or has failed.',
  }) as VNode;
}
