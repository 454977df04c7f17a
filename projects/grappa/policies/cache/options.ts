/**
 * What `provideRestCache` takes.
 *
 * @remarks
 * The scope has to cover all that your interceptors send, so give a list such as `[tenant, user, language]` if they
 * send more than a token. A sign-in does not replace it. `null`, `undefined`, `''` and `false` name nobody, and so
 * does a list of those. `Accept`, `Content-Type`, the XSRF token and tracing headers such as `traceparent` or
 * `X-Request-Id` need no scope.
 *
 * @example
 * const options: RestCacheOptions = { maxEntries: 100 };
 */
export interface RestCacheOptions {
  /**
   * Names the user, and whatever else a cookie or an app interceptor tells the server, so that more can be kept. It may
   * use `inject()`. A nullish or empty value names nobody. When it changes, each resource loads again.
   */
  scope?: () => unknown;
  /** How many responses that nobody reads are kept. The least recently used one makes room. @default 500 */
  maxEntries?: number;
  /** The same for the memory that they take. @default 50_000_000 */
  maxBytes?: number;
  /** Tells the app's other tabs what is outdated. No data crosses. @default false */
  acrossTabs?: boolean;
}

/** What tells `Cached`, `Live` and `Dedupe` apart. The times are in milliseconds. */
export interface Settings {
  /** For how long an answer is used without asking. */
  readonly ttl: number;
  /** For this long after `ttl`, a call emits the old answer and then the new one. */
  readonly grace: number;
  /** For how long an unused entry stays. Without it, a request is only shared while it is under way. */
  readonly keep?: number;
  /** Under `Live`, that feature's kind. */
  readonly live?: object;
}
