import { posix } from 'node:path';
import { Tree } from '@angular-devkit/schematics';
import { readWorkspace } from '@schematics/angular/utility';

export interface Application {
  readonly name: string;
  /** The folder of its sources, between slashes. */
  readonly folder: string;
}

export async function applicationsOf(tree: Tree): Promise<Application[]> {
  return [...(await readWorkspace(tree)).projects]
    .filter(([, { extensions }]) => extensions['projectType'] === 'application')
    .map(([name, { root, sourceRoot = `${root}/src` }]) => ({ name, folder: posix.join('/', sourceRoot, '/') }));
}
