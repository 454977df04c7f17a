import { GrappaError } from 'ngx-grappa';
import { isHeaderName, MAX_DELAY } from 'ngx-grappa/internal';

/** One mock, as it is stored and shared. */
export interface Rule {
  readonly method: string;
  readonly url: string | { readonly source: string; readonly flags: string };
  /** It answers only this request, counted from 1. */
  readonly nth?: number;
  /** It answers only this many requests. */
  readonly times?: number;
  readonly delay?: number | 'never';
  readonly status: number;
  /** Without one, a prepared mock gives it. */
  readonly body?: unknown;
  readonly headers?: Readonly<Record<string, string>>;
  /** Of the prepared mock that it came from. */
  readonly name?: string;
}

const FIELDS = ['method', 'url', 'nth', 'times', 'delay', 'status', 'body', 'headers', 'name'];

export function refuse(problem: string): never {
  throw new GrappaError('argument', `grappaMock: ${problem}`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && !!value && !Array.isArray(value);
}

export function isDelay(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && value <= MAX_DELAY;
}

export function isStatus(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 200 && (value as number) <= 599;
}

/** Checks a rule from any source, and gives a copy that holds only JSON. `where` starts each message. */
export function toRule(given: unknown, where: string): Rule {
  const need = (valid: unknown, field: string, wanted: string): void => {
    if (!valid) refuse(`${where}: ${field} has to be ${wanted}.`);
  };
  need(isRecord(given), 'it', 'an object');
  const { method, url, nth, times, delay, status, body, headers, name } = given as Record<string, unknown>;
  const unknown = Object.keys(given as object).find((field) => !FIELDS.includes(field));
  if (unknown !== undefined) refuse(`${where}: "${unknown.slice(0, 40)}" is no field of a mock.`);
  const isCount = (value: unknown): boolean =>
    value === undefined || (Number.isInteger(value) && (value as number) > 0);

  need(typeof method === 'string' && /^[A-Z-]+$/.test(method), 'the method', 'a name such as GET');
  need(isUrl(url), 'the URL', 'a valid RegExp, or text with variables as :name, {name} or *');
  need(isCount(nth), 'nth', 'a whole number, from 1');
  need(isCount(times), 'times', 'a whole number, from 1');
  need(delay === undefined || delay === 'never' || isDelay(delay), 'the delay', `milliseconds, from 0 to ${MAX_DELAY}`);
  need(isStatus(status), 'the status', 'a whole number from 200 to 599');
  need(name === undefined || typeof name === 'string', 'the name', 'text');
  const isHeader = ([key, value]: [string, unknown]): boolean =>
    isHeaderName(key) && ['string', 'number'].includes(typeof value) && !/[\0\r\n]/.test(`${value}`);
  need(
    headers === undefined || (isRecord(headers) && Object.entries(headers).every(isHeader)),
    'each header',
    'a name with one line of text',
  );
  try {
    return JSON.parse(
      JSON.stringify(
        { method, url: storedUrl(url as Rule['url']), nth, times, delay, status, body, headers, name },
        onlyJson,
      ),
    );
  } catch {
    return refuse(`${where}: the body has to be JSON data, with no function, file or cycle in it.`);
  }
}

function storedUrl(url: Rule['url']): Rule['url'] {
  return typeof url === 'string' ? url : { source: url.source, flags: url.flags };
}

export function urlOf({ url }: Pick<Rule, 'url'>): string | RegExp {
  return typeof url === 'string' ? url : new RegExp(url.source, url.flags);
}

/** Equal for the rules that count the same requests. */
export function routeOf({ method, url }: Pick<Rule, 'method' | 'url'>): string {
  return JSON.stringify([method, storedUrl(url)]);
}

export function describe(rule: Rule): string {
  const { method, nth, times, delay, status, name } = rule;
  const notes = [
    name,
    nth && `request ${nth}`,
    times && `${times} times`,
    typeof delay === 'number' && `after ${delay} ms`,
  ].filter(Boolean);
  return `${method} ${urlOf(rule)} → ${delay === 'never' ? 'no answer' : status}${notes.length ? ` (${notes.join(', ')})` : ''}`;
}

function isUrl(url: unknown): boolean {
  if (typeof url === 'string') return !!url && !/[{}]/.test(url.split(/[?#]/)[0].replace(/\{\w+\}/g, ''));
  try {
    const { source, flags } = url as RegExp;
    return typeof source === 'string' && typeof flags === 'string' && !!new RegExp(source, flags);
  } catch {
    return false;
  }
}

/** JSON would quietly write these as nothing, or as `{}`. */
function onlyJson(_: string, value: unknown): unknown {
  if (typeof value === 'function' || (isRecord(value) && Symbol.toStringTag in value && Object.getPrototypeOf(value))) {
    throw new TypeError();
  }
  return value;
}
