import { Rule, SchematicsException } from '@angular-devkit/schematics';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { workspaceRoot } from '../workspace-root';

// A schematic's tree follows symbolic links and does not show them, so these functions look at the disk.

/** Whether a path of the tree is really outside the workspace. */
export function leadsOut(path: string): boolean {
  const root = workspaceRoot();
  const onDisk = join(root, path);
  return existsSync(onDisk) && !contains(root, onDisk);
}

/** Whether a folder of the tree is a link to one above it, so that a search below it would not end. */
export function leadsBack(path: string): boolean {
  const root = workspaceRoot();
  if (!existsSync(join(root, path))) return false;
  for (let above = dirname(path); ; above = dirname(above)) {
    if (contains(join(root, path), join(root, above))) return true;
    if (above === dirname(above)) return false;
  }
}

/** Fails if an earlier rule has changed a file outside the workspace. The CLI then writes nothing. */
export const refuseChangesOutside: Rule = (tree) => {
  const outside = tree.actions.find(({ path }) => leadsOut(path) || leadsOut(dirname(path)));
  if (!outside) return;
  throw new SchematicsException(
    `${outside.path} is outside the workspace, behind a symbolic link, so nothing was changed. Add provideGrappa() to the application's providers by hand.`,
  );
};

function contains(folder: string, path: string): boolean {
  const way = relative(realpathSync(folder), realpathSync(path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
