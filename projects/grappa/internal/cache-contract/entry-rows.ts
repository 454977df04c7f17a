import { InjectionToken } from '@angular/core';

/** One entry of a cache, for the devtools. */
export interface EntryRow {
  readonly endpoint: string;
  readonly url: string;
  /** Milliseconds since its answer came. */
  readonly age: number | undefined;
  readonly readers: number;
  readonly bytes: number;
  readonly isOutdated: boolean;
  /** The last write or invalidation that has outdated it. */
  readonly outdatedBy: string | undefined;
  readonly invalidate: () => void;
}

/** A function for each cache of the app, which lists its entries. */
export const ENTRY_ROWS = /* @__PURE__ */ new InjectionToken('Grappa caches', {
  factory: () => new Set<() => EntryRow[]>(),
});
