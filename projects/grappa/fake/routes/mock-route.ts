import { Observable } from 'rxjs';
import { checkCount, checkDelay, Loose, refuse } from '../refuse';
import { Items, ItemSource } from '../reply/items';
import { Answer, checkReply, Failure, MockHeaders, MockReply, Outcome, toReply } from '../reply/reply';
import { toWire } from '../reply/wire';
import { MockRequest } from '../request/mock-request';
import { Target } from './route';
import { Router } from './router';

type Eventually<T> = T | PromiseLike<T> | Observable<T>;

/** Only a success has to have the endpoint's type of body. */
type BodyFor<Status extends number, Body> = `${Status}` extends `${3 | 4 | 5}${string}` ? unknown : Body;

/** A server may leave out the type and the id of an event, and may send text that ends the stream. */
type SentItem<Item> =
  (Item extends { type: string; data: unknown; id: string } ? Partial<Item> & Pick<Item, 'data'> : Item) | string;

/** One signature, so that a mistake gets one short error. */
type Reply<Mock, Body, Args extends readonly unknown[]> = <Status extends number>(
  statusOrFunction: Status | ((request: MockRequest<Args>) => Eventually<MockReply<Body>>),
  body?: BodyFor<Status, Body>,
  headers?: MockHeaders,
) => Mock;

/**
 * A route that waits for its reply. Each reply registers it and returns the mock, for chaining.
 *
 * @remarks
 * A body arrives as it would over the network: each caller gets a copy, and a Date becomes text. A string is sent as
 * a JSON string, unless the reply has a `Content-Type` or the endpoint asks for text. A `ReadableStream` gives its
 * content.
 *
 * A reply without a delay arrives in a microtask, never inside `subscribe`. Await the call, or use
 * `flushMicrotasks()`. A delay is a `setTimeout`, so `fakeAsync` and fake timers control it. `respond` acts at once.
 *
 * A fake does not know the endpoint. If the items are whole events, tell it with `{ envelope: true }`.
 *
 * `reply(200, text)` and `HttpTestingController`'s `flush(text)` give a stream its raw text. No stream reaches the
 * network under either.
 *
 * @example
 * mock.onGet('/users').withDelayInMs(300).times(2).reply(503).onGet('/users').reply(200, users);
 */
export interface MockRoute<Mock, Body = unknown, Args extends readonly unknown[] = Loose[]> {
  /** Answers with a status, or with what a function gives. The function may use `inject()`. */
  reply: Reply<Mock, Body, Args>;
  replyOnce: Reply<Mock, Body, Args>;
  /**
   * Answers a stream with these items, in the endpoint's own format. An Observable that fails breaks the connection.
   * `every` is the pause before each item, in milliseconds. `envelope` says that the items are `{ type, data, id }`,
   * which only a fake has to be told.
   */
  stream(
    items: ItemSource<SentItem<Body>> | ((request: MockRequest<Args>) => ItemSource<SentItem<Body>>),
    options?: { every?: number; envelope?: boolean },
  ): Mock;
  /** Fails as a lost connection does: an `HttpErrorResponse` with status 0. */
  networkError(): Mock;
  networkErrorOnce(): Mock;
  /** Fails as HttpClient's own `timeout` does: status 0, with a `TimeoutError`. To stall a request, use `hold()`. */
  timeout(): Mock;
  timeoutOnce(): Mock;
  /** Fails as a request does that the browser gave up: status 0, with an `abort` event. */
  abortRequest(): Mock;
  abortRequestOnce(): Mock;
  /** Sends the request on to the backend. */
  passThrough(): Mock;
  /** Keeps the request in `pending` until the test answers it. */
  hold(): Mock;
  withDelayInMs(ms: number): MockRoute<Mock, Body, Args>;
  /** Makes the reply count as `count` one-shot replies. */
  times(count: number): MockRoute<Mock, Body, Args>;
  /** Names the type of the body on the wire, where `Unwrap` or `Returns` makes it differ from the member's. */
  wire<Wire>(): MockRoute<Mock, Wire, Args>;
}

export function mockRoute<Mock>(
  mock: Mock,
  router: Router,
  target: Target,
  left = Infinity,
  delay?: number,
): MockRoute<Mock> {
  const add = (answer: Answer, times = left): Mock => {
    router.add({ ...target, answer, delay, left: times });
    return mock;
  };
  const fail = (failure: Failure, times?: number) => (): Mock => add(() => failure, times);
  const reply =
    (times?: number) =>
    (first: number | ((request: MockRequest) => unknown), body?: unknown, headers?: MockHeaders): Mock => {
      if (typeof first === 'function') {
        return add({ run: ({ request }) => first(request), read: (result) => toReply(result, target.label) }, times);
      }
      const fixed = checkReply({ status: first, body, headers }, target.label);
      if (typeof body === 'function') {
        refuse(`the body for ${target.label} is a function. Write reply((request) => [${first}, body]).`);
      }
      // A body that cannot be sent fails here, and not at the first request.
      toWire(fixed, true, target.label);
      return add(() => fixed, times);
    };

  const route: MockRoute<Mock> = {
    reply: reply(),
    replyOnce: reply(1),
    stream: (items, { every = 0, envelope } = {}) => {
      checkDelay("stream's every", every);
      const replyWith = (source: unknown): Outcome => ({ status: 200, body: new Items(source, every), envelope });
      if (typeof items !== 'function') replyWith(items);
      return add({
        run: ({ request }) => replyWith(typeof items === 'function' ? items(request) : items),
        read: (reply) => reply as Outcome,
      });
    },
    networkError: fail('error'),
    networkErrorOnce: fail('error', 1),
    timeout: fail('timeout'),
    timeoutOnce: fail('timeout', 1),
    abortRequest: fail('abort'),
    abortRequestOnce: fail('abort', 1),
    passThrough: () => add('pass'),
    hold: () => add('hold'),
    withDelayInMs: (ms) => mockRoute(mock, router, target, left, checkDelay('the delay', ms)),
    times: (count) => mockRoute(mock, router, target, checkCount('times', count, 1), delay),
    wire: () => route,
  };
  return route;
}
