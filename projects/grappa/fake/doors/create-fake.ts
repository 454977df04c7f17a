import { Engine } from '../engine';
import { MockConditions } from '../match/conditions';
import { MockBase, Url } from '../mock-base';
import { CommonOptions } from '../options';
import { checkCount, refuse } from '../refuse';
import { MockRoute } from '../routes/mock-route';
import { Operation } from '../routes/operation';
import { attach, Routable } from './attach';
import { handle, NodeRequest, NodeResponse } from './handler';
import { FakeResponse } from './wire-caller';
import { WireDoor } from './wire-door';

const BODY_LIMIT = 10 * 1024 * 1024;

/**
 * How a fake behaves.
 *
 * @example
 * const options: FakeOptions = { routes: collection('/users'), baseUrl: '/api', delay: 200 };
 */
export interface FakeOptions extends CommonOptions<FakeResponse> {
  /** The most bytes that `handler` reads of a request. A larger one gets a 413. @default 10 MiB */
  bodyLimit?: number;
}

/** HTTP does not carry the arguments of a call. */
type WireConditions = Omit<MockConditions, 'args'>;

/**
 * A mock that answers HTTP, with the methods of `MockApi`. `createFake` makes one.
 *
 * @example
 * const failOnce = (fake: Fake) => fake.onGet('/api/users').replyOnce(500);
 */
export class Fake extends MockBase<FakeResponse, FakeOptions> {
  private readonly door = new WireDoor(this.engine);

  /** Answers the API requests of a server: `createServer(fake.handler)`, or `app.use(fake.handler)`. */
  readonly handler = (request: NodeRequest, response: NodeResponse, next?: () => void): void =>
    handle(this.door, this.engine.options.bodyLimit ?? BODY_LIMIT, request, response, next);

  /** Answers the API requests of a Playwright page or browser context. Await it before the page opens the app. */
  attach(pageOrContext: Routable): Promise<void> {
    if (typeof pageOrContext?.route !== 'function') refuse('attach() needs a Playwright page or browser context.');
    return attach(this.door, pageOrContext);
  }

  /** A route for a generated operation, whose reply is checked against its type, or for any verb. */
  on<Body = unknown, Target extends Operation | string = Operation>(
    target: Target & (Operation<Body> | string),
    ...rest: Target extends string ? [url?: Url, conditions?: WireConditions] : [conditions?: WireConditions]
  ): MockRoute<this, Body, []> {
    if (typeof target === 'function') refuse('a fake does not see who makes a request. Pass an operation or a method.');
    const [second, conditions] = rest as [unknown, MockConditions?];
    return this.routeFor(target, second, conditions) as unknown as MockRoute<this, Body, []>;
  }

  override configure(options: FakeOptions): this {
    if (options.bodyLimit !== undefined) checkCount('bodyLimit', options.bodyLimit, 0);
    return super.configure(options);
  }
}

/**
 * Makes a backend of routes, for Playwright or for a Node server. It opens no port.
 *
 * @remarks
 * Pages, scripts, styles and fonts always pass. Without a base, these rules decide for any other request that has no
 * route:
 *
 * - A write, such as a POST, is for the API.
 * - If all routes start with one segment, such as `/api`, only a GET below that segment is for the API. So
 *   `/assets/en.json` passes. If the routes have no such segment, each GET that a script makes is for the API.
 * - Under `attach`, each request that a script makes to another origin is for the API.
 * - A `handler` that has no next handler takes every request for the API.
 *
 * | What happens | The client gets |
 * | --- | --- |
 * | No route matches an API request | 501, with the nearest routes. They are also logged |
 * | A handler throws | 500 |
 * | The body is broken JSON or multipart | 400 |
 * | The body is over `bodyLimit` | 413 |
 * | The body is compressed | 415 |
 * | `networkError()` and its kin | A closed connection |
 * | A CORS preflight | 204. Each origin is allowed, with credentials |
 *
 * HTTP does not say how the client reads a body. A string goes as JSON if `Accept` names JSON, as it does with
 * `HttpClient`. So give a reply for a text endpoint a `Content-Type`. A stream takes its format from `Accept` too.
 *
 * Playwright sends a body in one piece, so under `attach` a stream arrives when it has ended. Chromium does not give
 * Playwright the content of a file that was picked from disk. Use `handler` for those two.
 *
 * Under `attach`, the fake follows its own redirects, and answers what a service worker sends. Only Chromium shows
 * those requests to Playwright, so in another browser the worker fails to register.
 *
 * @example
 * const fake = createFake({ routes: collection('/api/users', { seed: [user] }) });
 * fake.onGet('/api/me').reply(200, user);
 */
export function createFake(options: FakeOptions = {}): Fake {
  if (Array.isArray(options) || Object.keys(options).some((key) => key.includes('/'))) {
    refuse('createFake() got routes in place of its options. Write createFake({ routes }).');
  }
  return new Fake(new Engine({})).configure(options);
}
