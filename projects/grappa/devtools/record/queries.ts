import { Injector, NgZone } from '@angular/core';
import { CACHES, InspectedCache, InspectedEntry, InspectedQuery, QUERIES } from 'ngx-grappa/internal';

/** A cache entry with the queries that read it, or a query that reads none. */
export interface Held {
  readonly cache?: InspectedCache;
  readonly entry?: InspectedEntry;
  readonly queries: readonly InspectedQuery[];
}

export interface Summary {
  readonly endpoint: string;
  readonly url: string;
  /** In milliseconds. */
  readonly age: number | undefined;
  readonly readers: number;
  readonly bytes: number;
  readonly isOutdated: boolean;
  readonly outdatedBy: string | undefined;
}

/** What the console and the panel do with the app's server state. Looking changes nothing. */
export class ServerState {
  constructor(private readonly injector: Injector) {}

  all(): Held[] {
    const entries = [...this.injector.get(CACHES)].flatMap((cache) =>
      [...cache.entries.values()]
        .filter(({ isInUse, expiresAt }) => isInUse || expiresAt > Date.now())
        .map((entry) => ({ cache, entry, queries: [...entry.readers].map(({ query }) => query) })),
    );
    const reading = new Set(entries.flatMap(({ queries }) => queries));
    const others = [...this.injector.get(QUERIES).keys()].filter((query) => !reading.has(query) && !query.isIdle);
    return [...entries, ...others.map((query) => ({ queries: [query] }))];
  }

  invalidate({ cache, entry, queries }: Held): void {
    this.injector
      .get(NgZone)
      .run(() => (entry ? cache!.invalidateEntry(entry, 'the devtools') : queries[0].onOutdated(undefined)));
  }

  /** Shows its readers a state of the developer's choice, or else their own again. */
  force({ queries }: Held, status: 'loading' | 'error' | undefined): void {
    const error = status === 'error' ? new Error('The devtools show this query as failed.') : undefined;
    this.injector.get(NgZone).run(() => queries.forEach((query) => query.force(status && { status, error })));
  }

  releaseAll(): void {
    for (const held of this.all()) if (held.queries.some(({ forced }) => forced)) this.force(held, undefined);
  }
}

export function summaryOf({ entry, queries }: Held): Summary {
  const newest = entry?.answers.at(-1);
  return {
    ...(entry?.about ?? { endpoint: queries[0].label, url: '' }),
    age: newest && Date.now() - newest.time,
    readers: queries.reduce((sum, { readers }) => sum + readers.size, 0),
    bytes: entry?.bytes ?? 0,
    isOutdated: !!entry && entry.outdatedAt > (newest?.version ?? 0),
    outdatedBy: entry?.outdatedBy,
  };
}
