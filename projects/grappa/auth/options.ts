import { HttpClient, HttpErrorResponse, HttpRequest } from '@angular/common/http';
import { fail, isHeaderName, isOriginList } from 'ngx-grappa/internal';
import { Eventually } from './eventually';
import { Session } from './session/auth-session';
import { AuthStorage } from './storage/auth-storage';

/** A nullish value is left out. */
export type HeaderRecord = Readonly<Record<string, string | null | undefined>>;

/** What `inQuery` gives. It brings its code along, so that other apps do not bundle that. */
export interface QueryOption {
  /** Private. */
  readonly ɵcreate: () => object;
}

/** The part of one API's auth that handles a token in the query. */
export interface QueryToken {
  /** The token is added below the interceptors, so that none of them has it in a URL. */
  reroute(http: HttpClient): HttpClient;
  /** Gives nothing for a request that keeps a token of its own. */
  open(request: HttpRequest<unknown>, currentToken: string): Opening | undefined;
  /** The next attempt of the request goes with this value. */
  note(request: HttpRequest<unknown>, value: string | undefined): void;
}

/** A request that is to get the token. */
export interface Opening {
  readonly request: HttpRequest<unknown>;
  /** The same request with a token that came in its URL, which is tried first. */
  readonly link?: HttpRequest<unknown>;
}

/**
 * How requests are authenticated. The functions may use `inject()`, and return a value, a Promise or an Observable.
 *
 * @remarks
 * If `refresh` gives no refresh token, or an empty one, the last one stays. With `token()`, it may give nothing at
 * all.
 *
 * | `scheme` | The header holds |
 * | --- | --- |
 * | `'Bearer'`, or other text | That text, and the token |
 * | `'Basic'` | The token `user:password`, encoded |
 * | `'ApiKey'` | The bare token, in a header of its own |
 * | `''` | The bare token |
 * | A function of the token | What it gives. It may also give a record of headers |
 *
 * @example
 * const options: AuthOptions = { storage: 'local', refresh: () => inject(Accounts).refresh() };
 */
export interface AuthOptions {
  /** Gives the token for each request. @default the session's access token */
  token?: () => Eventually<string | null | undefined>;
  /**
   * Says who is signed in, when something else manages the token. A write is replayed, and cached data kept, only for
   * the same user. @default the `sub` of the token, if that is a JWT
   */
  user?: () => Eventually<string | number | null | undefined>;
  /** Gives the next session. If that has no refresh token, the last one stays. With `token`, it may give nothing. */
  refresh?: (session: Session) => Eventually<Session | null | void>;
  /**
   * What goes before the token, or a function that gives the header's value or a record of headers.
   * `'Basic'` encodes `user:password`. `''` sends the token alone, and so does `'ApiKey'` in a header other than Authorization.
   * @default 'Bearer'
   */
  scheme?: 'Bearer' | 'Basic' | 'ApiKey' | (string & {}) | ((token: string) => Eventually<string | HeaderRecord>);
  /** @default 'Authorization', and none with `query` */
  header?: string;
  /** Sends the token as a query parameter, as in `inQuery('access_token')`. */
  query?: QueryOption;
  /** Where the session is kept. On a server, `'session'` and `'local'` mean memory. @default 'memory' */
  storage?: 'memory' | 'session' | 'local' | AuthStorage | (() => AuthStorage);
  /** @default 'ngx-grappa.auth', and for a second API the description of its token after a colon */
  storageKey?: string;
  /** Who gets the token besides the origin of the client's base URL, such as `'https://files.example.com'`. */
  origins?: readonly string[];
  /** Whether a failure means that the token is no longer good. @default status 401 */
  isExpired?: (error: HttpErrorResponse) => Eventually<boolean>;
  /** Runs once when the server refuses the session for good, after the session is cleared. */
  onDenied?: (error: unknown) => unknown;
}

export function checkOptions({ header = 'Authorization', query, storage = 'memory', origins = [] }: AuthOptions): void {
  const refuse = (message: string): never => fail('declaration', `provideAuth: ${message}`);
  if (!isHeaderName(header)) refuse('header is no valid name. Use letters, digits and "-".');
  if (query !== undefined && !query?.ɵcreate) refuse("query needs inQuery(name), from 'ngx-grappa/auth'.");
  const known =
    typeof storage === 'string'
      ? ['memory', 'session', 'local'].includes(storage)
      : typeof storage === 'function' || typeof storage?.getItem === 'function';
  if (!known) {
    refuse("storage is unknown. Use 'memory', 'session', 'local', or an object with getItem, setItem and removeItem.");
  }
  if (!isOriginList(origins)) {
    refuse('origins must list whole origins without a path or a wildcard, such as "https://files.example.com".');
  }
}
