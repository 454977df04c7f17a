import { HttpErrorResponse, HttpHeaders, HttpResponse } from '@angular/common/http';
import { refuse } from '../refuse';
import { MockRequest } from '../request/mock-request';
import { statusText } from './status-text';

declare const ngDevMode: boolean;

export type MockHeaders =
  HttpHeaders | Readonly<Record<string, string | number | boolean | readonly string[] | null | undefined>>;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type FailureStatus = `${3 | 4 | 5}${Digit}${Digit}` extends `${infer Status extends number}` ? Status : never;

type Shapes<Status, Body> =
  | readonly [status: Status, body?: Body, headers?: MockHeaders]
  | { readonly status: Status; readonly data?: Body; readonly headers?: MockHeaders };

/** What a reply function gives. */
export type MockReply<Body = unknown> =
  Shapes<number, Body> | Shapes<FailureStatus, unknown> | HttpResponse<Body> | HttpErrorResponse;

/**
 * A body, an `HttpResponse`, or a function that gives either, now or by Promise or Observable.
 *
 * @example
 * const find: MockHandler = ({ pathParams }) => users[pathParams.id] ?? new HttpResponse({ status: 404 });
 */
export type MockHandler = ((request: MockRequest) => unknown) | object | string | number | boolean | null;

export interface Reply {
  readonly status: number;
  readonly body?: unknown;
  readonly headers?: MockHeaders;
}

/** The ways to get no answer, named after the events of XHR. */
export type Failure = 'error' | 'timeout' | 'abort';

export type Outcome = Reply | Failure;

/** User code, which may take its time, and how to read what it gives. */
export interface Computed {
  readonly run: (request: MockRequest) => unknown;
  readonly read: (result: unknown) => Outcome;
}

export type Answer = (() => Outcome) | Computed | 'pass' | 'hold';

export function checkReply(reply: Reply, label: string): Reply {
  const { status } = reply;
  if (Number.isInteger(status) && status >= 200 && status <= 599) return reply;
  const shown = typeof status === 'number' ? status : `of type ${typeof status}`;
  return refuse(
    `the status for ${label} is ${shown}. Give a whole number from 200 to 599 first, or use networkError().`,
  );
}

export function toReply(result: unknown, label: string): Outcome {
  if (result instanceof HttpErrorResponse) {
    return result.status ? checkReply({ ...result, body: result.error }, label) : 'error';
  }
  if (result instanceof HttpResponse) return checkReply(result, label);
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
    run: (request) => (typeof handler === 'function' ? handler(request) : handler),
    read: (body) => {
      if (body instanceof HttpResponse || body instanceof HttpErrorResponse) return toReply(body, label);
      if (ngDevMode && looksLikeReply(body)) {
        warn(
          `Mock: the handler of ${label} gave a list that starts with a status, and that whole list is the body of a 200. For a status, return new HttpResponse({ status, body }), or use reply().`,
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
