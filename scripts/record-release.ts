import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { docExamples } from '../e2e/package/doc-examples';

// Records the checkout as a release: its API report, and the programs in it that are written against that API.
const [name] = process.argv.slice(2);
if (!name) throw new Error('Give the name of the release, such as its commit.');
const folder = `api/released/${name}`;

mkdirSync(`${folder}/types`, { recursive: true });
for (const report of readdirSync('api').filter((file) => file.endsWith('.txt'))) {
  cpSync(`api/${report}`, `${folder}/types/${report}`);
}

const filesIn = (root: string): string[] =>
  readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.spec.ts'))
    .sort()
    .map((file) => `${root}/${file}`);
const onDisk = ['e2e/package/doc-names.ts', 'server/seed.ts', ...filesIn('e2e/cells/app'), ...filesIn('src')];
const programs = [...docExamples(), ...onDisk.map((file) => [file, readFileSync(file, 'utf8')])];
writeFileSync(
  `${folder}/programs.txt`,
  programs.map(([file, text]) => `//// ${relative('.', file)}\n${text}`).join(''),
);
