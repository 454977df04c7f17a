import { refuse } from '../refuse';

export const MAX_ENTRIES = 100_000;

export interface Pair {
  readonly name: string;
  readonly value?: string;
}

/** The part of an entry of HAR 1.2 that is read. Names with an underscore are those of Chromium and Playwright. */
export interface Entry {
  readonly request: {
    readonly method: string;
    readonly url: string;
    readonly headers?: readonly Pair[];
    readonly bodySize?: number;
    readonly postData?: { readonly mimeType?: string; readonly text?: string; readonly params?: readonly Pair[] };
  };
  readonly response: {
    readonly status: number;
    readonly headers?: readonly Pair[];
    readonly redirectURL?: string;
    readonly content?: {
      readonly mimeType?: string;
      readonly text?: string;
      readonly encoding?: string;
      readonly _file?: string;
    };
    readonly _error?: string | null;
    readonly _failureText?: string;
  };
  readonly _resourceType?: string;
}

export function entriesIn(har: unknown): Entry[] {
  const entries = (har as { log?: { entries?: unknown } } | null | undefined)?.log?.entries;
  if (!Array.isArray(entries)) {
    refuse(`this is no HAR file, as it lacks log.entries.${typeof har === 'string' ? ' Parse the text first.' : ''}`);
  }
  if (entries.length > MAX_ENTRIES) refuse(`the HAR file has over ${MAX_ENTRIES} entries, which is the limit.`);
  const broken = entries.findIndex((entry) => !isEntry(entry));
  if (broken >= 0) refuse(`entry ${broken} of the HAR file lacks the method or URL of its request, or its response.`);
  return entries;
}

function isEntry(entry: Partial<Entry> | null): boolean {
  const { request, response } = entry ?? {};
  const hasList = (part?: { headers?: unknown }): boolean => !part?.headers || Array.isArray(part.headers);
  const hasHead = typeof request?.method === 'string' && typeof request.url === 'string';
  return hasHead && typeof response?.status === 'number' && hasList(request) && hasList(response);
}

export function headerOf({ headers = [] }: { readonly headers?: readonly Pair[] }, name: string): string | undefined {
  return headers.find((header) => `${header?.name}`.toLowerCase() === name)?.value;
}
