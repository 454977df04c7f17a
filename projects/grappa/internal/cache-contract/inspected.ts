import { HttpResponse } from '@angular/common/http';
import { InjectionToken } from '@angular/core';

// What the devtools read of the cache, the queries and the outbox.

export interface InspectedEntry {
  readonly about: { readonly endpoint: string; readonly url: string };
  /** Oldest first. */
  readonly answers: readonly {
    readonly version: number;
    readonly time: number;
    readonly response?: HttpResponse<unknown>;
    readonly given?: { readonly value: unknown };
    readonly secrets?: ReadonlySet<string>;
  }[];
  readonly readers: ReadonlySet<{ readonly query: InspectedQuery }>;
  readonly bytes: number;
  readonly isInUse: boolean;
  readonly expiresAt: number;
  readonly outdatedAt: number;
  /** The last write or invalidation that has outdated it. */
  readonly outdatedBy?: string;
}

export interface InspectedCache {
  readonly entries: ReadonlyMap<string, InspectedEntry>;
  invalidateEntry(entry: InspectedEntry, cause: string): void;
}

/** What a query's readers show in place of its own state. */
export interface ForcedState {
  readonly status: 'loading' | 'error';
  readonly error?: Error;
}

export interface InspectedQuery {
  readonly label: string;
  /** The resources that show it. */
  readonly readers: { readonly size: number };
  readonly data: { readonly pending: number; value(): unknown };
  readonly isLoading: boolean;
  readonly isIdle: boolean;
  readonly failure?: object;
  readonly forced?: ForcedState;
  force(state: ForcedState | undefined): void;
  onOutdated(write: undefined): void;
}

export interface InspectedWrite {
  readonly id: string;
  readonly label: string;
  readonly args: readonly unknown[];
  readonly createdAt: number;
  readonly reason?: string;
  readonly failure?: { readonly message: string; readonly status?: number; readonly body?: unknown };
}

export interface InspectedOutbox {
  waiting(): readonly InspectedWrite[];
  failed(): readonly InspectedWrite[];
  isOnline(): boolean;
  retry(id: string): Promise<void>;
  discard(id: string): Promise<void>;
}

/** Each cache of the app. */
export const CACHES = /* @__PURE__ */ new InjectionToken('Grappa caches', { factory: () => new Set<InspectedCache>() });

/** Each query that a resource shows, with the number of those. */
export const QUERIES = /* @__PURE__ */ new InjectionToken('Grappa queries', {
  factory: () => new Map<InspectedQuery, number>(),
});

export const OUTBOX = /* @__PURE__ */ new InjectionToken<InspectedOutbox>('Grappa outbox');
