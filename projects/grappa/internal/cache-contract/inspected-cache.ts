import { InjectionToken } from '@angular/core';
import { EntryReader } from './messages';

/** What the devtools read of a cache entry. */
export interface InspectedEntry {
  readonly about: { readonly endpoint: string; readonly url: string };
  /** Oldest first. */
  readonly answers: readonly { readonly version: number; readonly time: number }[];
  readonly readers: ReadonlySet<EntryReader>;
  readonly bytes: number;
  readonly outdatedAt: number;
  /** The last write or invalidation that has outdated it. */
  readonly outdatedBy?: string;
}

export interface InspectedCache {
  readonly entries: ReadonlyMap<string, InspectedEntry>;
  /** Lets the expired entries go. */
  sweep(): void;
  invalidateEntry(entry: InspectedEntry, cause: string): void;
}

/** Each cache of the app. */
export const CACHES = /* @__PURE__ */ new InjectionToken('Grappa caches', {
  factory: () => new Set<InspectedCache>(),
});
