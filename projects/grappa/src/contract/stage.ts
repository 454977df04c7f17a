/**
 * Where a step sits on the way of a call. A lower number wraps a higher one, and the numbers between two stages are
 * free for your own features.
 *
 * - Below `BeforeRequest`, a step wraps the `call`. Up to `AfterRequest` it sees what the caller sees, and past it
 *   every `HttpEvent`.
 * - From `BeforeRequest`, it wraps the `request` before that is encoded.
 * - From `Use`, it wraps the `http` exchange.
 *
 * @example
 * const step: FeatureStep = { stage: Stage.Attempt, http: (request, next) => next(request) };
 */
export const enum Stage {
  /** Outside everything that can wait. `Authenticate` notes here who is signed in. */
  Subscription = -100,
  /** A value from `RestCache.set` ends a call here. */
  CachedValue = -99,
  /** The advice of `weave` and `provideAspects`. */
  OutsideAdvice = 0,
  Advice = 100,
  /** The `signal` option. */
  Signal = 150,
  /** `Debounce`. */
  Pace = 200,
  Throttle = 201,
  Latest = 202,
  AfterRequest = 300,
  Fallback = 400,
  OnError = 500,
  /** A stream ends here when its user leaves, with the items that are still being converted. */
  StreamEnd = 550,
  OnSuccess = 600,
  /** The send of a `Queued` write ends here. */
  QueuedResult = 697,
  /** Secrets are taken out of the errors that `Unwrap` and `Returns` make. */
  CleanResult = 698,
  /** Sees the result once it is unwrapped and converted. */
  Result = 699,
  Returns = 700,
  Dates = 701,
  Unwrap = 800,
  Download = 801,
  /** The real ids replace the temporary ones of `Queued`. */
  RealIds = 850,
  /** A stream opens its connections here, and emits a response for each item. */
  Stream = 899,
  BeforeRequest = 900,
  TransformRequest = 1000,
  Multipart = 1099,
  Use = 1100,
  /** A write waits for `Debounce` here, where its URL is known. `Throttle` and `Latest` follow. */
  PaceWrite = 1150,
  /** A write is stored here, and its caller waits for the outbox to send it. */
  Queued = 1160,
  /** Outside the time limits and `Authenticate`, whose failures may mean that there is no network. */
  Persisted = 1190,
  TotalTimeout = 1200,
  /** A write that is not queued waits here for the queued ones to its URL. */
  BehindQueue = 1250,
  /** Outside `Authenticate`, so that a replay after a refresh has the same key. */
  IdempotencyKey = 1299,
  Authenticate = 1300,
  Cache = 1400,
  /** Inside the cache and outside `Retry`, so each answer of the server is checked once. */
  Contract = 1401,
  Retry = 1500,
  /** Each attempt gets the current token here. */
  Token = 1500.5,
  /** Runs once for each attempt. `Xsrf` is here. */
  Attempt = 1501,
  CircuitBreaker = 1600,
  /** Secrets are taken out of the error of each attempt. */
  CleanError = 1650,
  ValidateStatus = 1700,
  /** The `status` option of `Unwrap`. */
  EnvelopeStatus = 1799,
  ParseJson = 1800,
  /** `JsonOrText` and `JsonOrNull`. */
  JsonOrText = 1801,
  Log = 1900,
  AttemptTimeout = 2000,
  Progress = 2001,
  /** Each attempt of a stream is tied to its connection here. */
  Connection = 2002,
}

/** The wrapper that a step at this stage has. */
export function wrapperAt(stage: number): 'call' | 'request' | 'http' {
  if (stage < Stage.BeforeRequest) return 'call';
  return stage < Stage.Use ? 'request' : 'http';
}
