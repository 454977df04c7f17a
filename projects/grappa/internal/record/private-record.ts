import { HttpRequest } from '@angular/common/http';
import { CallStep } from '../activity';
import { CacheControl } from '../cache-contract/messages';
import { AnswerStorage } from '../cache-contract/storage';
import { Caller } from './caller';
import { EndpointFacts } from './endpoint-facts';

/** Counts the items of a stream that are still being converted, so that the stream can stop reading meanwhile. */
export interface Backlog {
  add(count: number): void;
}

/** The part of a `CallRecord` that only the library uses. */
export interface PrivateRecord {
  readonly caller: Caller | undefined;
  readonly facts: EndpointFacts;
  /** Unlike the caller, it is not passed on to the calls that a filter or an interceptor makes. */
  readonly control: CacheControl | undefined;
  backlog?: Backlog;
  storage?: AnswerStorage;
  /** The outbox decides when this write is sent, so pacing and `Retry` leave it alone. */
  goesOnce?: boolean;
  /** Whether a request with this method may change data. A search by POST does not, if a resource or the cache says so. */
  writesBy(method: string): boolean;
  /** Whether the endpoint has a feature of this kind, or turns it off with `Without`. */
  mentions(kind: object): boolean;
  /** Tells the devtools, if they listen. */
  report(kind: CallStep, request?: HttpRequest<unknown>): void;
  /** A request that `fn` starts belongs to this record. A step that has waited uses it to go on. */
  resume<T>(fn: () => T): T;
}

/** Each `CallRecord` is also a `PrivateRecord`. The public type leaves that out. */
export function privateOf(record: object): PrivateRecord {
  return record as PrivateRecord;
}
