import { Failure } from '../failure';
import { isOwned, listedIn, MANIFEST } from './ownership';

/** What it takes to bring a folder up to date. */
export interface Changes {
  readonly write: ReadonlyMap<string, string>;
  readonly remove: readonly string[];
}

/** `read` gives the text of a file in the folder, if there is one. */
export function changesFor(
  files: ReadonlyMap<string, string>,
  folder: string,
  read: (name: string) => string | undefined,
): Changes {
  const write = new Map<string, string>();
  for (const [name, text] of files) {
    const present = read(name);
    if (present !== undefined && !isOwned(present)) {
      throw new Failure(`${name} in ${folder} was not generated, and would be lost. Move it, or choose another --out.`);
    }
    if (present === undefined || plain(present) !== plain(text)) write.set(name, text);
  }
  const remove = listedIn(read(MANIFEST)).filter((name) => !files.has(name) && isOwned(read(name) ?? ''));
  return { write, remove };
}

/** Git on Windows changes the line breaks. */
function plain(text: string): string {
  return text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
}
