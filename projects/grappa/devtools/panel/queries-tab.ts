import { HttpResponse } from '@angular/common/http';
import { h, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Held, summaryOf } from '../record/queries';
import { nameOf, redactorFor } from '../record/recorded';
import { TabProps } from './host';
import { button, duration, facts, List, Row, section } from './parts';
import { ValueTree } from './value-tree';

const COLUMNS = { Member: '2fr', URL: '4fr', State: '14ch', Age: '8ch', Readers: '8ch' };

export function QueriesTab(props: TabProps): VNode {
  const redactor = redactorFor();
  const rows = props.host.serverState.all().flatMap((held): Row[] => {
    const { endpoint, url, age, readers } = summaryOf(held);
    const state = stateOf(held);
    const cells = [nameOf(endpoint), redactor.url(url), state, ageOf(age), readers];
    const row = {
      key: held.entry ?? held.queries[0],
      cells,
      isBad: state.endsWith('failed'),
      detail: () => h(Detail, { ...props, held }),
    };
    return props.matches(...cells) ? [row] : [];
  });
  return h(List, {
    name: 'Queries',
    columns: COLUMNS,
    rows,
    empty: 'No resource or cache entry is there to show.',
  }) as VNode;
}

function stateOf(held: Held): string {
  const { queries } = held;
  const forced = queries[0]?.forced?.status;
  if (forced) return forced === 'error' ? 'shown failed' : 'shown loading';
  if (queries.some(({ data }) => data.pending)) return 'changes pending';
  if (queries.some(({ isLoading }) => isLoading)) return 'loading';
  if (queries.some(({ failure }) => failure)) return 'failed';
  if (summaryOf(held).isOutdated) return 'outdated';
  return queries.length ? 'in use' : 'kept';
}

/** A stored response and an outdated value of `set` have no age. */
function ageOf(age: number | undefined): string {
  if (age === undefined) return '';
  return Number.isFinite(age) ? duration(age) : 'old';
}

function Detail({ held, host: { serverState }, act }: TabProps & { held: Held }): VNode {
  const { entry, queries } = held;
  const { endpoint, url, age, readers, bytes, outdatedBy } = summaryOf(held);
  const answer = entry?.answers.at(-1);
  // Several resources may each make something else of one entry.
  const given = queries.length === 1 ? queries[0].data.value() : (answer?.given?.value ?? answer?.response);
  const value = useMemo(() => {
    const redactor = redactorFor(undefined, { names: [], values: answer?.secrets ?? [] });
    return redactor.body(given instanceof HttpResponse ? given.body : given, null);
  }, [given]);
  const force = (text: string, status: 'loading' | 'error'): VNode => {
    // A second click may come before the next draw.
    const isOn = (): boolean => queries[0].forced?.status === status;
    return button(text, () => act(() => serverState.force(held, isOn() ? undefined : status)), {
      'aria-pressed': isOn(),
    });
  };
  return h(
    'div',
    null,
    h('h2', null, nameOf(endpoint), ' ', h('span', { class: 'muted' }, redactorFor().url(url))),
    h(
      'div',
      { class: 'bar' },
      button('Invalidate', () => act(() => serverState.invalidate(held))),
      queries.length > 0 && [force('Show as loading', 'loading'), force('Show as failed', 'error')],
    ),
    facts({
      Age: ageOf(age) || undefined,
      Readers: readers,
      'Pending changes': queries.reduce((sum, { data }) => sum + data.pending, 0),
      Memory: entry && `${Math.ceil(bytes / 1000)} kB`,
      'Last outdated by': outdatedBy && nameOf(outdatedBy),
    }),
    section('Value', value === undefined ? h('p', { class: 'muted' }, 'None yet') : h(ValueTree, { value })),
  ) as VNode;
}
