import { MockRequest } from './mock-request';

const VERBS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options'] as const;

/** Of all bodies in the history together. */
const MAX_BODY_BYTES = 50_000_000;

/** The requests so far, oldest first, and those of each verb. */
export type History = MockRequest[] & Readonly<Record<(typeof VERBS)[number], MockRequest[]>>;

/**
 * Keeps the latest requests. Where their bodies grow too large, the oldest requests stay without theirs,
 * and without the arguments that hold them.
 */
export class Recorder {
  readonly history = createHistory();
  /** The size of each body that is kept, oldest first. */
  private readonly sizes = new Map<MockRequest, number>();
  private bytes = 0;

  add(request: MockRequest, bodySize: number, limit = 1000): void {
    pushBounded(this.history, request, limit);
    if (!bodySize || !limit) return;
    this.sizes.set(request, bodySize);
    this.bytes += bodySize;
    for (const oldest of this.sizes.keys()) {
      if (oldest === request || (this.bytes <= MAX_BODY_BYTES && this.sizes.size <= limit)) break;
      this.letGo(oldest);
    }
  }

  clear(): void {
    this.history.length = 0;
    this.sizes.clear();
    this.bytes = 0;
  }

  /** A handler may still be at work on the request, so the history gets a copy. */
  private letGo(request: MockRequest): void {
    const size = this.sizes.get(request)!;
    this.sizes.delete(request);
    this.bytes -= size;
    const index = this.history.indexOf(request);
    if (index >= 0) this.history[index] = { ...request, args: [], body: `[${size} bytes, no longer kept]` };
  }
}

function createHistory(): History {
  const history: MockRequest[] = [];
  for (const verb of VERBS) {
    Object.defineProperty(history, verb, { get: () => history.filter(({ method }) => method === verb.toUpperCase()) });
  }
  return history as History;
}

/** Trims in batches, as dropping one item moves all the others. Call `trim` before showing the list. */
export function pushBounded<T>(list: T[], item: T, limit = 1000): void {
  if (list.push(item) > 2 * limit) trim(list, limit);
}

export function trim<List extends unknown[]>(list: List, limit = 1000): List {
  if (list.length > limit) list.splice(0, list.length - limit);
  return list;
}
