import { refuse } from '../refuse';
import { Outcome } from '../reply/reply';
import { isCredential } from './credentials';
import { Entry, headerOf } from './har';

const MAX_REDIRECTS = 20;

/** These describe how the recorded answer travelled, and who was allowed to read it. */
const OF_THE_LINE = /^(:|content-(length|encoding)$|transfer-encoding$|connection$|keep-alive$|date$|access-control-)/i;

/** Gives what the app got for each entry of a recording. */
export class RecordedReplies {
  /** The places of the entries with each URL, in order. */
  private readonly places = new Map<string, number[]>();

  constructor(private readonly entries: readonly Entry[]) {
    entries.forEach(({ request: { url } }, place) => {
      const key = url.split('#')[0];
      if (!this.places.has(key)) this.places.set(key, []);
      this.places.get(key)!.push(place);
    });
  }

  /** A browser follows a redirect, and shows a 304 as the response that it has kept. */
  at(place: number, redirects = 0): Outcome {
    const { request, response } = this.entries[place];
    const { status, content } = response;
    if (status < 200 || status > 599) return 'error';
    const location = status >= 300 && status < 400 && (response.redirectURL || headerOf(response, 'location'));
    const target = location && URL.canParse(location, request.url) && new URL(location, request.url).href;
    const next = target ? this.places.get(target.split('#')[0])?.find((other) => other > place) : undefined;
    if (next !== undefined && redirects < MAX_REDIRECTS) return this.at(next, redirects + 1);
    if (status !== 304) return { status, headers: headersOf(response), body: bodyOf(response, place) };

    const isWhole = (other: number): boolean => other < place && this.entries[other].response.status === 200;
    const kept = this.places.get(request.url.split('#')[0])!.filter(isWhole).at(-1);
    if (kept !== undefined) return this.at(kept);
    return { status: content?.text ? 200 : status, headers: headersOf(response), body: bodyOf(response, place) };
  }
}

function headersOf({ headers = [], content }: Entry['response']): Record<string, string[]> {
  const fields = new Map<string, string[]>();
  for (const { name, value = '' } of headers) {
    if (OF_THE_LINE.test(name) || isCredential(name) || /[^\t\n -~\x80-\xff]/.test(value)) continue;
    // Browsers write a repeated header as lines.
    fields.set(name.toLowerCase(), [...(fields.get(name.toLowerCase()) ?? []), ...`${value}`.split('\n')]);
  }
  const [type = content?.mimeType || 'text/plain'] = fields.get('content-type') ?? [];
  // Text in a HAR file has been decoded.
  if (content?.text) {
    fields.set('content-type', [content.encoding ? type : type.replace(/(charset=)[^;]*/i, '$1utf-8')]);
  }
  return Object.fromEntries(fields);
}

function bodyOf({ content: { text, encoding, _file: file } = {} }: Entry['response'], place: number): unknown {
  if (file && !text) refuse(`entry ${place} of the HAR file has its body in ${file}. Record with content: 'embed'.`);
  if (!text || encoding !== 'base64') return text || undefined;
  try {
    return Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  } catch {
    return refuse(`entry ${place} of the HAR file has a body that is not valid Base64.`);
  }
}
