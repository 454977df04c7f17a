import { Attempt, Message, RecordedCall } from './recorded';

/** The requests that have ended, as HAR 1.2. `harRoutes` and `ngx-grappa serve` replay it. */
export function harOf(calls: Iterable<RecordedCall>): object {
  const attempts = [...calls].flatMap((call) => call.attempts).filter(({ status }) => status !== undefined);
  const entries = attempts.sort((a, b) => a.startedAt - b.startedAt).map(entryOf);
  return { log: { version: '1.2', creator: { name: 'ngx-grappa', version: '' }, entries } };
}

function entryOf({ date, startedAt, endedAt, method, url, status, request, response }: Attempt): object {
  const time = endedAt! - startedAt;
  const { href, searchParams } = new URL(url, document.baseURI);
  const queryString: object[] = [];
  searchParams.forEach((value, name) => queryString.push({ name, value }));
  const postData = contentOf(request);
  return {
    startedDateTime: date.toJSON(),
    time,
    request: {
      method,
      url: href,
      queryString,
      postData,
      ...partsOf(request),
      bodySize: postData?.size ?? Number(!request.isData),
    },
    response: {
      status,
      statusText: '',
      redirectURL: '',
      content: contentOf(response) ?? { size: 0, mimeType: '' },
      ...partsOf(response),
      bodySize: -1,
    },
    cache: {},
    timings: { send: 0, wait: time, receive: 0 },
    _resourceType: 'fetch',
  };
}

function partsOf(message: Message | undefined): object {
  const headers = Object.entries(message?.headers ?? {}).map(([name, value]) => ({ name, value }));
  return { httpVersion: '', cookies: [], headers, headersSize: -1 };
}

/** Text and files have no names by which to find their secrets, so they are left out. */
function contentOf(message: Message | undefined): { size: number; mimeType: string; text: string } | undefined {
  if (!message?.isData || message.body == null) return undefined;
  const text = JSON.stringify(message.body);
  return { size: text.length, mimeType: 'application/json', text };
}
