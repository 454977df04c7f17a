import { expect } from '@playwright/test';
import { buildApp } from '../../scripts/build-app';
import { resultsOf, test } from '../serve';
import { EXPECTED } from './expected';

const DECORATORS = {
  'legacy decorators, define semantics': { experimentalDecorators: true, useDefineForClassFields: true },
  'legacy decorators, set semantics': { experimentalDecorators: true, useDefineForClassFields: false },
  'standard decorators': { experimentalDecorators: false },
};

for (const [name, compilerOptions] of Object.entries(DECORATORS)) {
  for (const mode of ['jit', 'dev', 'prod'] as const) {
    test(`every kind of client works with ${name}, ${mode}`, async ({ page, serve }) => {
      const files = buildApp({ main: 'e2e/cells/app/main.ts', folder: 'tmp/cell', mode, compilerOptions });
      expect(await resultsOf(page, await serve({ files }))).toEqual(EXPECTED);
    });
  }
}
