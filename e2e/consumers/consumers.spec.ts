import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { EXPECTED } from '../cells/expected';
import { resultsOf, test } from '../serve';
import { Consumer } from './consumer';

const NEWEST = 22;

for (let major = 17; major <= NEWEST; major++) {
  test.describe.serial(`Angular ${major}`, () => {
    const extras = [
      { since: 17, file: 'generated', expected: '2.0.0 2026 12' },
      { since: 20, file: 'signals', expected: '/field/1 success /field/2' },
      { since: 22, file: 'service', expected: '/service /other' },
    ].filter(({ since }) => major >= since);
    let app: Consumer;

    test.afterAll(() => app?.remove());

    test('ng add sets a new app up, and is safe to repeat', () => {
      (app = new Consumer(major)).install();
      // The package is installed already, so this fetches nothing.
      for (let round = 0; round < 2; round++) app.run('ng', ['add', 'ngx-grappa']);
      expect(app.read('src/app/app.config.ts').match(/provideGrappa\(\)/g)).toHaveLength(1);
    });

    test('the command and the schematic generate the same client', () => {
      app.write('openapi.yaml', readFileSync('server/openapi.yaml', 'utf8'));
      app.run('ng', ['generate', 'ngx-grappa:openapi', 'openapi.yaml', '--dates']);
      expect(app.run('ngx-grappa', ['generate', 'openapi.yaml', '--dates', '--check'])).toContain('is up to date');
    });

    for (const configuration of ['development', 'production']) {
      test(`a ${configuration} build makes real calls`, async ({ page, serve }) => {
        cpSync('e2e/cells/app', join(app.folder, 'src/cells/app'), { recursive: true });
        for (const { file } of extras)
          cpSync(`e2e/consumers/app/${file}.ts`, join(app.folder, `src/consumers/app/${file}.ts`));
        const imports = extras
          .map(({ file }) => `import { ${file.toUpperCase()} } from './consumers/app/${file}';`)
          .join('\n');
        const cases = extras.map(({ file }) => `...${file.toUpperCase()}`);
        app.write('src/main.ts', `import { start } from './cells/app/start';\n${imports}\nstart({ ${cases} });`);
        app.run('ng', ['build', '--configuration', configuration]);

        const url = await serve({ files: join(app.folder, 'dist/app/browser') });
        expect(await resultsOf(page, url)).toEqual({
          ...EXPECTED,
          ...Object.fromEntries(extras.map(({ file, expected }) => [file, expected])),
        });
      });
    }

    if (major !== NEWEST) return;

    const SPEC = 'src/consumers/app/unit.spec.ts';

    test("Angular's Vitest runner works as it is", () => {
      app.write(SPEC, readFileSync('e2e/consumers/app/unit-test.ts', 'utf8'));
      expect(app.run('ng', ['test', '--no-watch', '--include', SPEC])).toMatch(/Tests\s+2 passed/);
    });

    test('jest-preset-angular works with its default transformIgnorePatterns', () => {
      app.npmInstall('--save-dev', 'jest@30', 'jest-environment-jsdom@30', '@types/jest@30', 'jest-preset-angular@17');
      app.write('setup-jest.js', "require('jest-preset-angular/setup-env/zoneless').setupZonelessTestEnv();");
      app.write(
        'jest.config.js',
        "module.exports = { preset: 'jest-preset-angular', setupFilesAfterEnv: ['./setup-jest.js'] };",
      );
      app.write('tsconfig.spec.json', app.read('tsconfig.spec.json').replace('vitest/globals', 'jest'));
      expect(JSON.parse(app.run('jest', [SPEC, '--json', '--silent']))).toMatchObject({
        numPassedTests: 2,
        success: true,
      });
    });
  });
}
