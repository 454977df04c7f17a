import { Collections } from '../collection/collections';
import { Collection } from '../collection/shelf';
import { MockConditions } from '../match/conditions';
import { refuse } from '../refuse';
import { Answer, handlerAnswer, MockHandler } from '../reply/reply';
import { brief } from './explain-miss';
import { operationTarget, tableTarget } from './route';
import { NewRoute, Router } from './router';

/** Handlers by `'METHOD /url'`. Without a method, a route answers any. */
export type RouteTable = Readonly<Record<string, MockHandler>>;

/**
 * A table of handlers by `'METHOD /url'`, or a list of such tables.
 *
 * @example
 * const routes: MockRoutes = [collection('/api/users'), { 'GET /api/me': () => user }];
 */
export type MockRoutes = RouteTable | readonly MockRoutes[];

/** What a table holds for a route that any route of the user's own beats. */
export class Preset {
  constructor(
    readonly answerFor: (collections: Collections) => Answer,
    /** The collection that it acts on. A default has none. */
    readonly collection?: Collection,
    /** The base path of the document that it was generated from. */
    readonly base?: string,
    readonly conditions?: MockConditions,
  ) {}
}

interface Destination {
  readonly router: Router;
  readonly collections: Collections;
  readonly bases: Set<string>;
  readonly warn: (message: string) => void;
}

/** A route that cannot be malformed, so nothing is lost if it is read later. */
const PLAIN_ROUTE = /^[A-Z]+ (?:\/(?:[\w.~-]+|\{\w+\}|:[a-z_]\w*))*\/?(?:#\w+)?$/;
const LAST_LITERAL = /.*\/([\w.~-]+)/;

export function entriesOf(routes: MockRoutes): [string, MockHandler][] {
  if (Array.isArray(routes)) return routes.flatMap(entriesOf);
  if (typeof routes === 'object' && routes) return Object.entries(routes);
  return refuse(
    `the routes are ${typeof routes === 'function' ? 'a function. Call it, as in apiFake()' : `${routes}. Give a table`}.`,
  );
}

export function addEntries(entries: readonly [string, MockHandler][], destination: Destination): void {
  // All are read first, so that a bad one adds none.
  const steps = entries.map(([route, given]) => readEntry(route, given, destination));
  for (const step of steps) step();
}

function readEntry(route: string, given: MockHandler, { router, collections, bases, warn }: Destination): () => void {
  if (!(given instanceof Preset)) {
    const target = tableTarget(route);
    return () => router.add({ ...target, answer: handlerAnswer(given, brief(target.label), warn), left: Infinity });
  }
  const { collection, base, conditions } = given;
  const build = (): NewRoute => ({
    ...operationTarget(route, conditions),
    preset: collection ? 'collection' : 'default',
    answer: given.answerFor(collections),
    left: Infinity,
  });
  const built = PLAIN_ROUTE.test(route) ? undefined : build();
  return () => {
    if (base) bases.add(base);
    if (collection) collections.add(collection);
    if (built) router.add(built);
    else router.addLater(LAST_LITERAL.exec(route)?.[1] ?? '', build);
  };
}
