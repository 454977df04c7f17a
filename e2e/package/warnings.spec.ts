import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from '@playwright/test';
import { buildApp } from '../../scripts/build-app';
import { resultsOf, test } from '../serve';
import { docExamples } from './doc-examples';
import { exampleCalls } from './example-calls';

const FOLDER = 'tmp/examples';

test("a development build warns of none of the docs' endpoints", async ({ page, serve, warnings }) => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  const names = [...exampleCalls(docExamples())].map(([path, text]) => {
    const module = text.replaceAll("'./doc-names'", "'../../e2e/package/doc-names'");
    writeFileSync(`${FOLDER}/${basename(path)}`, module);
    return basename(path, '.ts');
  });
  // This one is wrong, which shows that a warning would be seen.
  const control = `class Control { @POST('/{0}') lock!: (id: number) => Observable<void> }`;
  writeFileSync(
    `${FOLDER}/main.ts`,
    `import { POST } from 'ngx-grappa';
    import { Observable } from 'rxjs';
    import { runCalls } from '../../e2e/package/run-calls';
    ${names.map((name, index) => `import { calls as c${index} } from './${name}';`).join('\n')}
    ${control}
    runCalls([${names.map((_, index) => `...c${index}`)}, [Control, 'lock', [7]]]);`,
  );
  const files = buildApp({ main: `${FOLDER}/main.ts`, folder: 'tmp/cell', mode: 'dev' });

  const { calls, unsent } = await resultsOf(page, await serve({ files }));
  expect(calls).toBeGreaterThan(20);
  expect(unsent).toEqual([]);
  expect(warnings.splice(0)).toEqual([expect.stringContaining('Control.lock: ')]);
});
