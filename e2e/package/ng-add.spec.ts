import { expect, test } from '@playwright/test';
import { ngAdd, workspace } from './workspace';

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
