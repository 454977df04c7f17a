import { MockRequest } from './mock-request';

const VERBS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options'] as const;

/** The requests so far, oldest first, and those of each verb. */
export type History = MockRequest[] & Readonly<Record<(typeof VERBS)[number], MockRequest[]>>;

export function createHistory(): History {
  const history: MockRequest[] = [];
  for (const verb of VERBS) {
    Object.defineProperty(history, verb, { get: () => history.filter(({ method }) => method === verb.toUpperCase()) });
  }
  return history as History;
}

export function pushBounded<T>(list: T[], item: T, limit = 1000): void {
  list.push(item);
  while (list.length > limit) list.shift();
}
