import { MockConditions } from '../match/conditions';
import { pathOf } from '../match/url-forms';
import { refuse } from '../refuse';
import { Outcome } from '../reply/reply';
import { parseFields, splitQuery } from '../request/fields';
import { MockRoutes, Preset } from '../routes/tables';
import { ignoringCredentials } from './credentials';
import { entriesIn, Entry, headerOf } from './har';
import { RecordedReplies } from './recorded-reply';

/** What a browser loads for the page itself, by Chromium's names and by those of `Sec-Fetch-Dest`. */
const OF_THE_PAGE =
  /^(document|i?frame|script|stylesheet|style|font|manifest|(service|shared)?worker|preflight|websocket)$/;

/** Equal requests, and the answers that they got. */
interface Recorded {
  readonly route: string;
  readonly conditions: MockConditions;
  readonly outcomes: Outcome[];
}

/**
 * Makes routes that replay a HAR file. A request matches by its method, path, query and body. Equal requests get their
 * answers in the recorded order, and then the last one. Credentials and cookies are neither compared nor replayed.
 *
 * @param baseUrl keeps only the requests below it. An app may then reach them under another base.
 * @remarks
 * A request matches by its method, path, query and body. Equal requests get their answers in the recorded order, and
 * then the last one. A request that failed in the recording fails again.
 *
 * @example
 * const replay = (har: object) => createFake({ routes: harRoutes(har, { baseUrl: 'https://api.example.com/v1' }) });
 */
export function harRoutes(har: object, { baseUrl = '' }: { baseUrl?: string } = {}): MockRoutes {
  const entries = entriesIn(har);
  const replies = new RecordedReplies(entries);
  const base = baseUrl.replace(/\/+$/, '');
  const all = new Map<string, Recorded>();
  entries.forEach((entry, place) => {
    const [url, query] = splitQuery(entry.request.url);
    const path = below(base, url);
    if (path === undefined || !isForApi(entry)) return;
    const route = `${entry.request.method} ${path.replace(/[:*{}]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}`;
    const params = ignoringCredentials(parseFields(query)) as object;
    const conditions: MockConditions = { params, data: dataOf(entry.request) };
    const key = JSON.stringify([route, conditions], sortingKeys);
    if (!all.has(key)) all.set(key, { route, conditions, outcomes: [] });
    all.get(key)!.outcomes.push(replies.at(place));
  });
  if (base && !all.size) refuse(`the HAR file has no request below ${baseUrl}.`);

  return [...all.values()].map(({ route, conditions, outcomes }) => {
    // Each fake counts for itself.
    const answerFor = (): (() => Outcome) => {
      let turn = 0;
      return () => outcomes[Math.min(turn++, outcomes.length - 1)];
    };
    return { [route]: new Preset(answerFor, undefined, pathOf(base), conditions) };
  });
}

/** The path after the base, if the URL is below that. */
function below(base: string, url: string): string | undefined {
  const whole = pathOf(base) === base ? pathOf(url) : url;
  return `${whole}/`.startsWith(`${base}/`) ? whole.slice(base.length) || '/' : undefined;
}

function isForApi({ request, response, _resourceType: type }: Entry): boolean {
  const isPreflight = request.method === 'OPTIONS' && !!headerOf(request, 'access-control-request-method');
  // The app has cancelled such a request itself.
  const wasCancelled = response.status < 200 && /ABORTED/i.test(response._error ?? response._failureText ?? '');
  if (!/^https?:/i.test(request.url) || !/^[\w-]+$/.test(request.method) || isPreflight || wasCancelled) return false;
  const destination = type ?? headerOf(request, 'sec-fetch-dest');
  if (destination) return !OF_THE_PAGE.test(destination);
  return response.status !== 101 && !/^text\/(html|css)/.test(headerOf(request, 'accept') ?? '');
}

/** Gives nothing for a body that cannot be compared, as a recording leaves out the content of files. */
function dataOf({ postData, bodySize = 0, method }: Entry['request']): unknown {
  const { mimeType = '', text, params } = postData ?? {};
  if (!postData) return bodySize > 0 || method === 'GET' ? undefined : null;
  if (/urlencoded/i.test(mimeType)) {
    const pairs = (params ?? []).map(({ name, value = '' }) => `${name}=${value}`);
    return ignoringCredentials(parseFields(text || pairs.join('&')));
  }
  if (!text || !/^text\/|json|xml/i.test(mimeType)) return undefined;
  try {
    return /json/i.test(mimeType) ? ignoringCredentials(JSON.parse(text)) : text;
  } catch {
    return text;
  }
}

function sortingKeys(_: string, value: unknown): unknown {
  const isRecord = typeof value === 'object' && value && !Array.isArray(value);
  return isRecord ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}
