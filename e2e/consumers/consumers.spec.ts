import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXPECTED } from '../cells/expected';
import { resultsOf, test } from '../serve';
import { Consumer } from './consumer';

const NEWEST = 22;

const exportOf = (file: string) => file.toUpperCase().replace('-', '_');

for (let major = 17; major <= NEWEST; major++) {
  test.describe.serial(`Angular ${major}`, () => {
    const extras = [
      { since: 17, file: 'generated', expected: { generated: '2.0.0 2026 12' } },
      { since: 17, file: 'forms', expected: { forms: 'Too short, then VALID' } },
      {
        since: 20,
        file: 'signals',
        expected: { signals: '/field/1 success /field/2', pages: '/field/1 /field/2 new false' },
      },
      { since: 21, file: 'signal-forms', expected: { signalForms: 'false,false Taken Taken Taken' } },
      { since: 22, file: 'service', expected: { service: '/service /other' } },
      { since: 17, until: 20, file: 'spare', expected: { spare: 'xsrf, class, class' } },
    ].filter(({ since, until = NEWEST }) => major >= since && major <= until);
    let app: Consumer;

    test.afterAll(() => app?.remove());

    test('ng add sets a new app up, and is safe to repeat', () => {
      (app = new Consumer(major)).install();
      app.write('src/app/old.ts', "export { GET } from '@elemental-concept/grappa';\n");
      // The package is installed already, so this fetches nothing.
      for (let round = 0; round < 2; round++) app.run('ng', ['add', 'ngx-grappa']);
      expect(app.read('src/app/app.config.ts').match(/provideGrappa\(\)/g)).toHaveLength(1);
      expect(app.read('src/app/old.ts')).toBe("export { GET } from 'ngx-grappa';\n");
    });

    test('the command and the schematic generate the same client', () => {
      app.write('openapi.yaml', readFileSync('server/openapi.yaml', 'utf8'));
      app.run('ng', ['generate', 'ngx-grappa:openapi', 'openapi.yaml', '--dates']);
      expect(app.run('ngx-grappa', ['generate', 'openapi.yaml', '--dates', '--check'])).toContain('is up to date');
    });

    test('ng update moves the token in the query of an app that was written for 0.3.0', () => {
      const start = readFileSync('e2e/cells/app/start.ts', 'utf8');
      const old = start.replace(/inQuery\(('\w+')\)/, '$1').replace('inQuery, ', '');
      expect(old).not.toContain('inQuery');
      app.copy('e2e/cells/app', 'src/cells/app');
      app.write('src/cells/app/start.ts', old);
      app.run('ng', ['update', 'ngx-grappa', '--migrate-only', '--from', '0.3.0', '--allow-dirty']);
      // The builds below run what it has written.
      expect(app.read('src/cells/app/start.ts')).toContain("query: inQuery('key')");
    });

    for (const configuration of ['development', 'production']) {
      test(`a ${configuration} build makes real calls`, async ({ page, serve }) => {
        for (const { file } of extras) app.copy(`e2e/consumers/app/${file}.ts`, `src/consumers/app/${file}.ts`);
        const imports = extras
          .map(({ file }) => `import { ${exportOf(file)} } from './consumers/app/${file}';`)
          .join('\n');
        const cases = extras.map(({ file }) => `...${exportOf(file)}`);
        app.write('src/main.ts', `import { start } from './cells/app/start';\n${imports}\nstart({ ${cases} });`);
        app.run('ng', ['build', '--configuration', configuration]);

        const url = await serve({ files: join(app.folder, 'dist/app/browser') });
        expect(await resultsOf(page, url)).toEqual(
          Object.assign({}, EXPECTED, ...extras.map(({ expected }) => expected)),
        );
      });
    }
  });
}
