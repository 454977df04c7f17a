import { resolve } from 'node:path';
import { SchematicTestRunner, UnitTestTree } from '@angular-devkit/schematics/testing';
import { expect, test } from '@playwright/test';

const runner = () => new SchematicTestRunner('ngx-grappa', resolve('dist/grappa/schematics/collection.json'));
const ngAdd = (tree: UnitTestTree, options = {}) => runner().runSchematic('ng-add', options, tree);

async function workspace(...apps: object[]) {
  let tree = await runner().runExternalSchematic('@schematics/angular', 'workspace', {
    name: 'all',
    version: '21.0.0',
    newProjectRoot: 'apps',
  });
  for (const app of apps) tree = await runner().runExternalSchematic('@schematics/angular', 'application', app, tree);
  return tree;
}

for (const [standalone, file, name, use] of [
  [true, 'app.config.ts', 'provideGrappa', /providers: \[[^]*provideGrappa\(\)/],
  [false, 'app-module.ts', 'GrappaModule', /imports: \[[^\]]*GrappaModule/],
] as const) {
  test(`ng add puts ${name} in ${file}, once`, async () => {
    const tree = await ngAdd(await workspace({ name: 'shop', standalone }));
    const once = tree.readText(`apps/shop/src/app/${file}`);
    expect(once).toContain(`import { ${name} } from 'ngx-grappa';`);
    expect(once).toMatch(use);
    expect((await ngAdd(tree)).readText(`apps/shop/src/app/${file}`)).toBe(once);
  });
}

test('ng add asks which of several apps, and changes only that one', async () => {
  const tree = await workspace({ name: 'shop' }, { name: 'admin' });
  await expect(ngAdd(tree)).rejects.toThrow('Choose one with --project. The workspace has: shop, admin.');
  await expect(ngAdd(tree, { project: 'blog' })).rejects.toThrow('"blog" is no application.');
  const after = await ngAdd(tree, { project: 'admin' });
  expect(after.files.filter((file) => file.endsWith('.ts') && after.readText(file).includes('ngx-grappa'))).toEqual([
    '/apps/admin/src/app/app.config.ts',
  ]);
});
