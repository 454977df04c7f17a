import { CallStep } from 'ngx-grappa/internal';
import { h, VNode } from 'preact';
import { Attempt, RecordedCall } from '../record/recorded';
import { duration } from './parts';

const STEPS: Record<CallStep, string> = {
  refresh: 'Waits for a token refresh',
  hit: 'Cache hit',
  shared: 'Shares a request',
  stored: 'Stored answer',
  queued: 'Waits in the outbox',
};

/** A gap that is shorter than this is the library at work. */
const MIN_WAIT_MS = 10;

interface Span {
  readonly text: string;
  readonly kind: 'wait' | 'good' | 'bad';
  readonly from: number;
  readonly to: number;
}

export function statusOf({ status, endedAt }: Attempt): string {
  if (status === undefined) return endedAt ? 'cancelled' : 'pending';
  return status ? `${status}` : 'no answer';
}

/** The attempts and the steps of a call in order, with the waits between them. */
export function spansOf({ startedAt, endedAt = performance.now(), attempts, steps }: RecordedCall): Span[] {
  const tries = attempts.map((attempt, index): Span => {
    const kind = attempt.status === undefined || (attempt.status >= 200 && attempt.status < 400) ? 'good' : 'bad';
    return {
      text: `Attempt ${index + 1}: ${statusOf(attempt)}`,
      kind,
      from: attempt.startedAt,
      to: attempt.endedAt ?? endedAt,
    };
  });
  const starts = [...tries.map(({ from }) => from), ...steps.map(({ at }) => at)];
  const noted = steps.map(({ kind, at }): Span => {
    const isAnswer = kind === 'hit' || kind === 'stored';
    const to = isAnswer ? at : Math.min(endedAt, ...starts.filter((start) => start > at));
    return { text: STEPS[kind], kind: isAnswer ? 'good' : 'wait', from: at, to };
  });
  const spans: Span[] = [];
  for (const span of [...tries, ...noted].sort((a, b) => a.from - b.from)) {
    const from = spans.at(-1)?.to ?? startedAt;
    if (span.from - from >= MIN_WAIT_MS) spans.push({ text: 'Waits', kind: 'wait', from, to: span.from });
    spans.push(span);
  }
  return spans.length ? spans : [{ text: 'Waits', kind: 'wait', from: startedAt, to: endedAt }];
}

export function timeline(call: RecordedCall): VNode {
  const spans = spansOf(call);
  const whole = Math.max(spans.at(-1)!.to - call.startedAt, 1);
  const share = (ms: number): string => `${(100 * ms) / whole}%`;
  const lines = spans.map(({ text, kind, from, to }) =>
    h(
      'li',
      null,
      h('span', null, text),
      h(
        'span',
        { class: 'track' },
        h('i', { class: kind, style: { marginLeft: share(from - call.startedAt), width: share(to - from) } }),
      ),
      h('span', { class: 'muted' }, duration(to - from)),
    ),
  );
  return h('ol', { class: 'timeline', 'aria-label': 'Timeline' }, lines) as VNode;
}
