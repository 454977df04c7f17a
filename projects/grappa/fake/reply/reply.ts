import { isHttpErrorResponse, isHttpResponse, isWebResponse, NameList } from '../foreign';
import { refuse } from '../refuse';
import { Incoming } from '../request/incoming';
import { MockRequest } from '../request/mock-request';
import { statusText } from './status-text';

declare const ngDevMode: boolean | undefined;

export type MockHeaders =
  NameList | Headers | Readonly<Record<string, string | number | boolean | readonly string[] | null | undefined>>;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type FailureStatus = `${3 | 4 | 5}${Digit}${Digit}` extends `${infer Status extends number}` ? Status : never;

type Shapes<Status, Body> =
  | readonly [status: Status, body?: Body, headers?: MockHeaders]
  | { readonly status: Status; readonly data?: Body; readonly headers?: MockHeaders };

/** What a reply function gives. An `HttpResponse`, an `HttpErrorResponse` and a `Response` have the second shape. */
export type MockReply<Body = unknown> = Shapes<number, Body> | Shapes<FailureStatus, unknown>;

/**
 * A body, a `reply()` or an `HttpResponse`, or a function that gives one of them, now or by Promise or Observable.
 *
 * @example
 * const find: MockHandler = ({ pathParams }) => users[pathParams.id] ?? reply(404);
 */
export type MockHandler = ((request: MockRequest) => unknown) | object | string | number | boolean | null;

export interface Reply {
  readonly status: number;
  readonly body?: unknown;
  readonly headers?: MockHeaders;
  /** The items of the body are whole events, `{ type, data, id }`. A declared endpoint says so by itself. */
  readonly envelope?: boolean;
}

/** Tells a reply from a body that happens to have a `status`. */
export class StatusReply implements Reply {
  constructor(
    readonly status: number,
    readonly body?: unknown,
    readonly headers?: MockHeaders,
  ) {}
}

/**
 * Lets a handler in a table, or a function of a collection, answer with a status or with headers.
 *
 * @example
 * const routes = { 'GET /api/me': ({ headers }: MockRequest) => (headers.authorization ? user : reply(401)) };
 */
export function reply(status: number, body?: unknown, headers?: MockHeaders): Reply {
  return checkReply(new StatusReply(status, body, headers), 'reply()');
}

/** The ways to get no answer, named after the events of XHR. */
export type Failure = 'error' | 'timeout' | 'abort';

export type Outcome = Reply | Failure;

/** User code, which may take its time, and how to read what it gives. */
export interface Computed {
  readonly run: (incoming: Incoming) => unknown;
  readonly read: (result: unknown) => Outcome;
}

export type Answer = (() => Outcome) | Computed | 'pass' | 'hold';

export function checkReply(given: Reply, label: string): Reply {
  const { status } = given;
  if (Number.isInteger(status) && status >= 200 && status <= 599) return given;
  const shown = typeof status === 'number' ? status : `of type ${typeof status}`;
  return refuse(
    `the status for ${label} is ${shown}. Give a whole number from 200 to 599 first, or use networkError().`,
  );
}

/** Gives nothing for a value that is only a body. */
export function asOutcome(result: unknown, label: string): Outcome | undefined {
  if (isHttpErrorResponse(result)) {
    const { status, error, headers } = result;
    return status ? checkReply({ status, body: error, headers }, label) : 'error';
  }
  if (isWebResponse(result)) {
    return checkReply({ status: result.status, body: result.body, headers: headersOf(result) }, label);
  }
  const isWhole = result instanceof StatusReply || isHttpResponse(result);
  return isWhole ? checkReply({ status: result.status, body: result.body, headers: result.headers }, label) : undefined;
}

/** `fetch` has unpacked the body of what it got, and left the headers that describe the packed one. */
function headersOf({ headers, type }: Response): Headers {
  if (type === 'default') return headers;
  const own = new Headers(headers);
  for (const name of ['content-encoding', 'content-length', 'transfer-encoding', 'connection', 'keep-alive']) {
    own.delete(name);
  }
  return own;
}

export function toReply(result: unknown, label: string): Outcome {
  const whole = asOutcome(result, label);
  if (whole) return whole;
  if (Array.isArray(result)) return checkReply({ status: result[0], body: result[1], headers: result[2] }, label);
  if (typeof result !== 'object' || !result || !('status' in result)) {
    refuse(
      `the function for ${label} gave no reply. Return [status, body, headers], { status, data, headers } or an HttpResponse.`,
    );
  }
  const { status, data, headers } = result as Reply & { data?: unknown };
  return checkReply({ status, body: data, headers }, label);
}

export function handlerAnswer(handler: MockHandler, label: string, warn: (message: string) => void): Computed {
  return {
    run: ({ request }) => (typeof handler === 'function' ? handler(request) : handler),
    read: (body) => {
      const whole = asOutcome(body, label);
      if (whole) return whole;
      if ((typeof ngDevMode === 'undefined' || ngDevMode) && looksLikeReply(body)) {
        warn(
          `Mock: the handler of ${label} gave a list that starts with a status, and that whole list is the body of a 200. For a status, return reply(status, body) or new HttpResponse({ status, body }).`,
        );
      }
      return { status: 200, body };
    },
  };
}

/** `[status, body, headers]`, as `reply()` takes it. A list of numbers is just data. */
function looksLikeReply(body: unknown): boolean {
  if (!Array.isArray(body) || body.length > 3) return false;
  const [status, content] = body;
  const isStatus = Number.isInteger(status) && statusText(status) !== undefined;
  return isStatus && (body.length === 1 ? status >= 400 : typeof content !== 'number');
}
