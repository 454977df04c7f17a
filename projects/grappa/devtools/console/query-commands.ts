import { NgZone } from '@angular/core';
import { EntryRow } from 'ngx-grappa/internal';
import { refuse } from '../state/rule';

/** The commands that show the app's cache. They store nothing. */
export function queryCommands(caches: ReadonlySet<() => EntryRow[]>, zone: NgZone): object {
  const all = (): EntryRow[] => [...caches].flatMap((rows) => rows());
  /** What the last list showed. An index has to mean the same query, though the cache has changed since. */
  let listed: EntryRow[] | undefined;
  const matching = (search: unknown): EntryRow[] =>
    all().filter(({ endpoint, url }) => `${endpoint} ${url}`.toLowerCase().includes(`${search}`.toLowerCase()));

  return {
    queries(search = ''): object[] {
      listed = matching(search);
      const rows = listed.map(({ endpoint, url, age, readers, bytes, isOutdated, outdatedBy }) => ({
        endpoint,
        url,
        age,
        readers,
        bytes,
        isOutdated,
        outdatedBy,
      }));
      console.table(rows);
      return rows;
    },

    invalidate(which: number | string): string {
      const meant = typeof which === 'number' ? [(listed ?? all())[which] ?? []].flat() : matching(which);
      if (!meant.length) refuse(`there is no query ${which}. grappaMock.queries() shows them.`);
      zone.run(() => meant.forEach((query) => query.invalidate()));
      return `Invalidated: ${meant.map(({ url }) => url).join(', ')}`;
    },
  };
}
