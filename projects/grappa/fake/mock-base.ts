import { GrappaError } from 'ngx-grappa/errors';
import { Engine } from './engine';
import { MockConditions } from './match/conditions';
import { urlFormsOf } from './match/url-forms';
import { AddedHooks, checkOptions, CommonOptions } from './options';
import { Loose } from './refuse';
import { HeldRequest } from './reply/hold';
import { MockHandler } from './reply/reply';
import { History, trim } from './request/history';
import { brief } from './routes/explain-miss';
import { MockRoute, mockRoute } from './routes/mock-route';
import { Operation, targetOf } from './routes/operation';
import { ClientClass, memberTarget, tableTarget, Target, urlTarget } from './routes/route';
import { addEntries, entriesOf, MockRoutes, Preset } from './routes/tables';
import { seededRandom } from './seeded-random';

export type Url = string | RegExp;

/** What `MockApi` and a fake share: the routes, the options and the record. */
export abstract class MockBase<Response, Options extends CommonOptions<Response>> {
  /** The requests that `hold()` routes keep waiting. */
  readonly pending: readonly HeldRequest[];
  /** The routes that came with a collection. They are the backend itself, so no reset removes them. */
  private readonly backend: [string, MockHandler][][] = [];

  constructor(protected readonly engine: Engine<Response, Options>) {
    this.pending = engine.pending;
  }

  /** The latest requests, oldest first. `history.get`, `history.post` and so on hold those of one verb. */
  get history(): History {
    return trim(this.engine.recorder.history, this.engine.options.historyLimit);
  }

  onAny(url?: Url, conditions?: MockConditions): MockRoute<this> {
    return this.routeFor('ANY', url, conditions);
  }

  onGet(url?: Url, conditions?: MockConditions): MockRoute<this> {
    return this.routeFor('GET', url, conditions);
  }

  onHead(url?: Url, conditions?: MockConditions): MockRoute<this> {
    return this.routeFor('HEAD', url, conditions);
  }

  onDelete(url?: Url, conditions?: MockConditions): MockRoute<this> {
    return this.routeFor('DELETE', url, conditions);
  }

  onOptions(url?: Url, conditions?: MockConditions): MockRoute<this> {
    return this.routeFor('OPTIONS', url, conditions);
  }

  onPost(url?: Url, body?: unknown, conditions?: MockConditions): MockRoute<this> {
    return this.routeFor('POST', url, { data: body, ...conditions });
  }

  onPut(url?: Url, body?: unknown, conditions?: MockConditions): MockRoute<this> {
    return this.routeFor('PUT', url, { data: body, ...conditions });
  }

  onPatch(url?: Url, body?: unknown, conditions?: MockConditions): MockRoute<this> {
    return this.routeFor('PATCH', url, { data: body, ...conditions });
  }

  /** Adds tables of routes, or one route, such as `add('GET /users/:id', handler)`. */
  add(routes: MockRoutes): this;
  add(route: string, handler: MockHandler): this;
  add(routes: MockRoutes | string, handler: MockHandler = null): this {
    const entries = entriesOf(typeof routes === 'string' ? { [routes]: handler } : routes);
    addEntries(entries, this.engine);
    if (entries.some(([, given]) => given instanceof Preset && (given.collection || given.base !== undefined))) {
      this.backend.push(entries);
    }
    return this;
  }

  /** Removes every route with this method and URL, such as `'GET /users/:id'`, or with this name in `list()`. */
  remove(route: string): this {
    const { router } = this.engine;
    const listed = router.all().filter(({ label }) => label === route);
    for (const found of listed.length ? listed : router.like(tableTarget(route))) router.delete(found);
    return this;
  }

  /** Names each route, in the order of registration. */
  list(): string[] {
    return this.engine.router.all().map(({ label }) => label);
  }

  /** Changes the given options, and adds the given routes. */
  configure(given: Options): this {
    const { routes = {}, ...options } = given;
    checkOptions(options);
    this.add(routes);
    this.engine.options = { ...this.engine.options, ...options };
    if (options.seed !== undefined) this.engine.random = seededRandom(options.seed);
    return this;
  }

  /**
   * Adds hooks to those of the options, which `configure` would replace. The function that it gives removes them.
   *
   * @example
   * const remove = mock.addHooks({ onRequest: ({ url }) => console.log(url) });
   */
  addHooks({ onRequest, onResponse }: AddedHooks<Response>): () => void {
    const own = { onRequest, onResponse };
    this.engine.hooks.add(own);
    return () => {
      this.engine.hooks.delete(own);
    };
  }

  enable(): this {
    return this.configure({ enabled: true } as Options);
  }

  disable(): this {
    return this.configure({ enabled: false } as Options);
  }

  /** Throws if a request found no route or broke the contract, a handler threw, a one-shot reply is unused or a request is held. */
  verify(): void {
    const unused = this.engine.router.oneShots();
    const problems = [
      ...this.engine.problems,
      ...unused.map(({ label, left }) => `${brief(label)} still expects ${left} request${left > 1 ? 's' : ''}.`),
      ...this.pending.map(({ method, url }) => `${method} ${brief(url)} is still held.`),
    ];
    if (problems.length) throw new GrappaError('no-mock', `The mock is not satisfied.\n\n${problems.join('\n\n')}`);
  }

  /** Copies of what a collection holds now. Give the path of its list, such as `'/orders/7/notes'`. */
  items<Item = Loose>(path: string): Item[] {
    const { collections, options, bases } = this.engine;
    return collections.itemsAt(urlFormsOf(path, [options.baseUrl, ...bases])) as Item[];
  }

  /** Forgets the routes, the history and the held requests, and gives each collection its seed back. */
  reset(): void {
    this.resetHandlers();
    this.resetHistory();
    this.engine.pending.length = 0;
    this.engine.collections.reset();
  }

  /** Removes every route, but for those that were added together with a collection. */
  resetHandlers(): void {
    this.engine.router.clear();
    this.engine.usedUp.length = 0;
    for (const entries of this.backend) addEntries(entries, this.engine);
  }

  /** Also forgets the misses. */
  resetHistory(): void {
    this.engine.recorder.clear();
    this.engine.problems.length = 0;
  }

  /** Takes the arguments of `on`. */
  protected routeFor(
    first: string | ClientClass | Operation,
    second?: unknown,
    third?: MockConditions,
  ): MockRoute<this> {
    return mockRoute(this, this.engine.router, this.targetFor(first, second, third));
  }

  private targetFor(first: string | ClientClass | Operation, second: unknown, third?: MockConditions): Target {
    if (typeof first === 'function') return memberTarget(first, second, third);
    if (typeof first !== 'object' || typeof first?.route !== 'string') {
      return urlTarget(first as string, second as Url | undefined, third);
    }
    if (first.base) this.engine.bases.add(first.base);
    return targetOf(first, second as MockConditions | undefined);
  }
}
