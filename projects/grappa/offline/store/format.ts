import { DBSchema } from 'idb';

// Users' browsers hold these records, so a later release has to read each of them. docs/offline.md describes them.

export const DATABASE = 'ngx-grappa.offline';
export const FORMAT_VERSION = 1;

export type HeaderLists = Record<string, string[]>;

export interface StoredRead {
  /** A hash of the request. */
  readonly key: string;
  readonly user: string;
  readonly version: string;
  /** When the server was asked, in milliseconds since 1970. */
  readonly time: number;
  readonly expiresAt: number;
  readonly tags: readonly string[];
  readonly status: number;
  readonly headers: HeaderLists;
  readonly body: unknown;
}

/** The last invalidations of a tag. So a write need not touch each read that it outdates. */
export interface Mark {
  readonly tag: string;
  readonly outdatedAt: number;
  /** Reads from before this are gone, and not only old. */
  readonly endedAt: number;
}

export interface StoredFailure {
  readonly message: string;
  /** Absent if the server has not answered. */
  readonly status?: number;
  readonly body?: unknown;
}

export interface StoredWrite {
  /** Its place in the queue, which the store gives it. */
  readonly place?: number;
  readonly id: string;
  readonly user: string;
  readonly state: 'waiting' | 'aside';
  /** These three find its endpoint. */
  readonly member: string;
  readonly method: string;
  readonly template: string;
  /** Its URL, decoded and without a query. */
  readonly path: string;
  readonly label: string;
  readonly args: readonly unknown[];
  readonly createdAt: number;
  /** The temporary id that it gets the real one for. */
  readonly creates?: string;
  /** The name and the value of its idempotency header. */
  readonly key?: readonly [string, string];
  readonly hasWaited?: boolean;
  /** An attempt has begun, and its outcome is not stored. */
  readonly isUnderWay?: boolean;
  readonly mayHaveArrived?: boolean;
  readonly failures?: number;
  /** When its backoff ends, and when its `Retry-After` does. */
  readonly retryAt?: number;
  readonly notBefore?: number;
  readonly reason?: 'refused' | 'unsure';
  readonly failure?: StoredFailure;
  /** The id of the write with which it was set aside. */
  readonly cause?: string;
  /** A newer write has been sent to its URL. */
  readonly isOvertaken?: boolean;
}

export interface StoredId {
  readonly temporary: string;
  readonly real: string | number;
  readonly time: number;
}

/** A value of the store `facts`, whose keys are `'reader'`, `'user'` and `'lease'`. */
export interface Fact {
  readonly value: string;
  readonly until?: number;
}

export interface Schema extends DBSchema {
  reads: { key: string; value: StoredRead; indexes: { time: number; expiresAt: number } };
  marks: { key: string; value: Mark };
  writes: { key: number; value: StoredWrite; indexes: { queue: [user: string, state: string] } };
  ids: { key: string; value: StoredId };
  facts: { key: 'reader' | 'user' | 'lease'; value: Fact };
}
