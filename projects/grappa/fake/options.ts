import { ApiContract } from 'ngx-grappa/schema';
import { Hooks } from './hooks';
import { checkCount, checkDelay, checkMatching, refuse } from './refuse';
import { MockHeaders } from './reply/reply';
import { MockRequest } from './request/mock-request';
import { MockRoutes } from './routes/tables';

/** The options of `provideGrappaMock` and of `createFake`. */
export interface CommonOptions<Response> {
  /** What a request with no route gets. @default 'error' */
  onNoMatch?: 'error' | 'passthrough' | '404';
  /** A prefix that routes may leave out. The base of a declared client always is one. */
  baseUrl?: string;
  /** A table of handlers, or a list of such tables. */
  routes?: MockRoutes;
  /** `verify()` then fails for each mocked request or reply that the OpenAPI document does not allow. */
  contract?: ApiContract;
  /** While it is false, requests go to the backend and are not recorded. @default true */
  enabled?: boolean | ((request: MockRequest) => boolean);
  /** Milliseconds before each reply whose route has no delay of its own. @default 0 */
  delay?: number | ((request: MockRequest) => number);
  /** The share of matched requests, from 0 to 1, that get a 500 instead. @default 0 */
  errorRate?: number;
  /** Makes `errorRate` pick the same requests on each run. */
  seed?: number;
  /** Headers of every reply. */
  headers?: MockHeaders;
  /** The default for conditions that do not say. */
  matching?: 'partial' | 'strict' | 'exact';
  /** Which route answers where several match. `'closest'` takes the one with the most conditions. @default 'first' */
  pick?: 'first' | 'closest';
  /** How many of the latest requests `history` keeps. @default 1000 */
  historyLimit?: number;
  /** Writes a line for each mocked reply, to the console or to a function. @default false */
  log?: boolean | ((line: string) => void);
  /** A function, or a list of them, that sees each request before it is answered. A Promise is awaited. */
  onRequest?: Hooks<(request: MockRequest) => void>;
  /** The same for each mocked outcome, just before the caller gets it. */
  onResponse?: Hooks<(response: Response, request: MockRequest) => void>;
}

/** What `addHooks` takes. */
export type AddedHooks<Response> = Pick<CommonOptions<Response>, 'onRequest' | 'onResponse'>;

/** The options' own hooks run first. */
export function withHooks<Response, Options extends AddedHooks<Response>>(
  options: Options,
  added: Iterable<AddedHooks<Response>>,
): Options {
  const all = [options, ...added];
  return {
    ...options,
    onRequest: all.flatMap(({ onRequest = [] }) => onRequest),
    onResponse: all.flatMap(({ onResponse = [] }) => onResponse),
  };
}

export function checkOptions<T extends Omit<CommonOptions<unknown>, 'onResponse'>>(options: T): T {
  const {
    onNoMatch = 'error',
    delay = 0,
    errorRate = 0,
    seed = 0,
    historyLimit = 0,
    matching,
    pick = 'first',
  } = options;
  if (!['error', 'passthrough', '404'].includes(onNoMatch)) {
    refuse(`onNoMatch is "${onNoMatch}". Use 'error', 'passthrough' or '404'.`);
  }
  if (typeof delay !== 'function') checkDelay('delay', delay);
  if (!(errorRate >= 0 && errorRate <= 1)) refuse(`errorRate is ${errorRate}. Give a share from 0 to 1.`);
  if (!Number.isFinite(seed)) refuse(`seed is ${seed}. Give a number.`);
  checkCount('historyLimit', historyLimit, 0);
  checkMatching(matching);
  if (options.contract && !options.contract.ɵcheck) {
    refuse('contract has to be the apiContract that --schemas writes. If it is, run npx ngx-grappa generate again.');
  }
  if (!['first', 'closest'].includes(pick)) refuse(`pick is "${pick}". Use 'first' or 'closest'.`);
  return options;
}
