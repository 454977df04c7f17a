import { lstatSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Failure, messageOf } from '../failure';
import { Changes } from './changes';

export function readFrom(folder: string): (name: string) => string | undefined {
  return (name) => {
    try {
      return readFileSync(join(folder, name), 'utf8');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw new Failure(`${join(folder, name)} cannot be read: ${messageOf(error)}.`);
    }
  };
}

/** Makes all the changes or none. New files are written aside first, and then swapped in, which follows no link. */
export function applyTo(folder: string, { write, remove }: Changes): void {
  if (!write.size && !remove.length) return;
  const moves: [from: string, to: string][] = [];
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    moves.push([from, to]);
  };
  let created: string | undefined;
  let aside: string | undefined;
  try {
    created = mkdirSync(folder, { recursive: true });
    aside = mkdtempSync(join(folder, '.generating-'));
    for (const [name, text] of write) writeFileSync(join(aside, `${name}.new`), text);
    for (const name of [...remove, ...write.keys()]) {
      const path = join(folder, name);
      if (lstatSync(path, { throwIfNoEntry: false })) move(path, join(aside, `${name}.old`));
      if (write.has(name)) move(join(aside, `${name}.new`), path);
    }
  } catch (error) {
    for (const [from, to] of moves.reverse()) renameSync(to, from);
    if (created ?? aside) rmSync((created ?? aside)!, { recursive: true, force: true });
    throw new Failure(`${folder} cannot be written, and is as it was: ${messageOf(error)}.`);
  }
  rmSync(aside, { recursive: true, force: true });
}
