// The engine's own stages stand alone, so that an app without features does not bundle the whole table.
export const SIGNAL_STAGE = 150;
export const AFTER_REQUEST_STAGE = 300;
export const BEFORE_REQUEST_STAGE = 900;
export const USE_STAGE = 1100;
export const VALIDATE_STATUS_STAGE = 1700;

/**
 * Where a step sits on the way of a call. A lower number wraps a higher one, and the numbers between two stages are
 * free: `Stage.Retry + 1` runs once for each attempt.
 *
 * - Below `BeforeRequest`, a step wraps the `call`. Up to `AfterRequest` it sees what the caller sees, and past it
 *   every `HttpEvent`.
 * - From `BeforeRequest`, it wraps the `request` before that is encoded.
 * - From `Use`, it wraps the `http` exchange.
 *
 * @example
 * const step: FeatureStep = { stage: Stage.Retry + 1, http: (request, next) => next(request) };
 */
export const Stage = {
  Advice: 100,
  Pace: 200,
  AfterRequest: AFTER_REQUEST_STAGE,
  Fallback: 400,
  OnError: 500,
  OnSuccess: 600,
  Returns: 700,
  Unwrap: 800,
  BeforeRequest: BEFORE_REQUEST_STAGE,
  TransformRequest: 1000,
  Use: USE_STAGE,
  TotalTimeout: 1200,
  Authenticate: 1300,
  Cache: 1400,
  Retry: 1500,
  CircuitBreaker: 1600,
  ValidateStatus: VALIDATE_STATUS_STAGE,
  ParseJson: 1800,
  Log: 1900,
  AttemptTimeout: 2000,
} as const;

/** The wrapper that a step at this stage has. */
export function wrapperAt(stage: number): 'call' | 'request' | 'http' {
  if (stage < BEFORE_REQUEST_STAGE) return 'call';
  return stage < USE_STAGE ? 'request' : 'http';
}
