export { CircuitBreaker, type CircuitBreakerOptions } from './breaker/circuit-breaker';
export { Circuits, type CircuitState } from './breaker/circuits';
export { Cached, type CachedOptions } from './cache/cached';
export { Dedupe } from './cache/dedupe';
export { Invalidates } from './cache/invalidates';
export { Live, type LiveOptions } from './cache/live';
export type { RestCacheOptions } from './cache/options';
export { provideRestCache, RestCache } from './cache/rest-cache';
export { Contract, type ContractOptions, type Mismatch } from './contract';
export { Fallback } from './fallback';
export { Log, type LogOptions } from './log/log';
export { Debounce, Latest, Throttle } from './pace/features';
export { debounced, throttled } from './pace/functions';
export type { DebounceOptions, ThrottleOptions } from './pace/gates';
export { poll, type PollOptions } from './poll';
export type { RetryOptions } from './retry/backoff';
export { Retry } from './retry/retry';
export { retrying } from './retry/retrying';
export { Timeout, type TimeoutOptions } from './timeout';

// This is private, and any release may change it. `ngx-grappa/offline` stands on it.
export { connectCache as ɵconnectCache } from './cache/across-tabs';
