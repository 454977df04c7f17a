import { SchematicTestRunner, UnitTestTree } from '@angular-devkit/schematics/testing';
import { resolve } from 'node:path';

const COLLECTION = resolve('dist/grappa/schematics/collection.json');
const runner = () => new SchematicTestRunner('ngx-grappa', COLLECTION);

/** Each message goes into `log`, after its level. */
export function ngAdd(tree: UnitTestTree, options = {}, log: string[] = []) {
  const one = runner();
  one.logger.subscribe(({ level, message }) => log.push(`${level}: ${message}`));
  return one.runSchematic('ng-add', options, tree);
}

export function ngUpdate(tree: UnitTestTree, log: string[] = []) {
  const one = new SchematicTestRunner('ngx-grappa', resolve('dist/grappa/schematics/migrations.json'));
  one.logger.subscribe(({ level, message }) => log.push(`${level}: ${message}`));
  return one.runSchematic('update-to-0-4', {}, tree);
}

export async function workspace(...apps: object[]) {
  let tree = await runner().runExternalSchematic('@schematics/angular', 'workspace', {
    name: 'all',
    version: '21.0.0',
    newProjectRoot: 'apps',
  });
  for (const app of apps) tree = await runner().runExternalSchematic('@schematics/angular', 'application', app, tree);
  return tree;
}
