import { NgZone } from '@angular/core';
import { InspectedCache, InspectedEntry } from 'ngx-grappa/internal';
import { refuse } from '../state/rule';

interface Query {
  readonly cache: InspectedCache;
  readonly entry: InspectedEntry;
}

/** The commands that show the app's cache. They store nothing. */
export function queryCommands(caches: ReadonlySet<InspectedCache>, zone: NgZone): object {
  const all = (): Query[] =>
    [...caches].flatMap((cache) => {
      cache.sweep();
      return [...cache.entries.values()].map((entry) => ({ cache, entry }));
    });
  /** What the last list showed. An index has to mean the same query, though the cache has changed since. */
  let listed: Query[] | undefined;
  const matching = (search: unknown): Query[] =>
    all().filter(({ entry: { about } }) =>
      `${about.endpoint} ${about.url}`.toLowerCase().includes(`${search}`.toLowerCase()),
    );

  return {
    queries(search = ''): object[] {
      listed = matching(search);
      const rows = listed.map(({ entry }) => rowOf(entry));
      console.table(rows);
      return rows;
    },

    invalidate(which: number | string): string {
      const meant = typeof which === 'number' ? [(listed ?? all())[which] ?? []].flat() : matching(which);
      if (!meant.length) refuse(`there is no query ${which}. grappaMock.queries() shows them.`);
      zone.run(() => meant.forEach(({ cache, entry }) => cache.invalidateEntry(entry, 'the devtools')));
      return `Invalidated: ${meant.map(({ entry }) => entry.about.url).join(', ')}`;
    },
  };
}

function rowOf({ about, answers, readers, bytes, outdatedAt, outdatedBy }: InspectedEntry): object {
  const newest = answers.at(-1);
  return {
    ...about,
    age: newest && Date.now() - newest.time,
    readers: [...readers].reduce((sum, reader) => sum + reader.readers.size, 0),
    bytes,
    isOutdated: outdatedAt > (newest?.version ?? 0),
    outdatedBy,
  };
}
