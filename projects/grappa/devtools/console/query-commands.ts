import { Held, ServerState, summaryOf } from '../record/queries';
import { refuse } from '../state/rule';

/** The commands that show the app's cache. They store nothing. */
export function queryCommands(state: ServerState): object {
  /** What the last list showed. An index has to mean the same query, though the cache has changed since. */
  let listed: Held[] | undefined;
  const matching = (search: unknown): Held[] =>
    state
      .all()
      .filter(
        ({ entry }) =>
          entry && `${entry.about.endpoint} ${entry.about.url}`.toLowerCase().includes(`${search}`.toLowerCase()),
      );

  return {
    queries(search = ''): object[] {
      listed = matching(search);
      const rows = listed.map(summaryOf);
      console.table(rows);
      return rows;
    },

    invalidate(which: number | string): string {
      const meant = typeof which === 'number' ? [(listed ?? matching(''))[which] ?? []].flat() : matching(which);
      if (!meant.length) refuse(`there is no query ${which}. grappaMock.queries() shows them.`);
      for (const held of meant) state.invalidate(held);
      return `Invalidated: ${meant.map(({ entry }) => entry!.about.url).join(', ')}`;
    },
  };
}
