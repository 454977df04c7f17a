import { check } from 'ngx-grappa/internal';
import { checkChoice, checkSize } from '../check';

/** A value whose type only the user's endpoint knows. It is `any` so that `(token: Token) => ...` fits. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Loose = any;

/**
 * How an event stream is read, and when it is opened again.
 *
 * @example
 * const options: SseOptions = { until: '[DONE]', requireEnd: true };
 */
export interface SseOptions {
  /** What the data of an event is. @default 'json' */
  data?: 'json' | 'text';
  /** The types of event whose data is text, in a stream of JSON. */
  textEvents?: readonly string[];
  /** Whether an item is the data alone, or an `SseEvent`. @default 'data' */
  emit?: 'data' | 'event';
  /** The types of event to keep. One without a type is a `'message'`. @default all */
  events?: readonly string[];
  /** The data that ends the stream, or a test of each item. That item is not emitted. */
  until?: string | ((item: Loose) => boolean);
  /** A stream that ends before `until` is met fails as `'stream'`, so a cut answer is not taken for a whole one. @default false */
  requireEnd?: boolean;
  /**
   * `true` connects again after a broken connection, and `'always'` after a clean end too, as `EventSource` does.
   * @default true for a GET, and false for any other method
   */
  reconnect?: boolean | 'always';
  /** The longest silence in milliseconds, after which the connection counts as broken. @default no limit */
  idle?: number;
  /** The most characters in the data of one event. @default 16777216 */
  maxItemSize?: number;
}

export function checkOptions(options: SseOptions): void {
  const {
    data = 'json',
    emit = 'data',
    events = [],
    textEvents = [],
    until = '',
    reconnect = true,
    idle = 1,
    maxItemSize = 1,
  } = options;
  checkChoice("Sse's data", data, ['json', 'text']);
  checkChoice("Sse's emit", emit, ['data', 'event']);
  checkChoice("Sse's reconnect", reconnect, [true, false, 'always']);
  for (const [name, types] of Object.entries({ events, textEvents })) {
    const isList = Array.isArray(types) && types.every((type) => typeof type === 'string');
    check(isList, `Sse's ${name}`, types, 'a list of types');
  }
  check(['string', 'function'].includes(typeof until), "Sse's until", until, 'a text or a function');
  check(
    !options.requireEnd || options.until !== undefined,
    "Sse's until",
    undefined,
    'the end mark that requireEnd waits for',
  );
  check(typeof idle === 'number' && idle >= 1, "Sse's idle", idle, 'milliseconds, from 1');
  checkSize("Sse's maxItemSize", maxItemSize);
}
