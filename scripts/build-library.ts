import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { configSchema } from '../projects/grappa/openapi/config/schema';
import { run } from './run';

const OUT = 'dist/grappa';

// The output goes to stderr, as `npm pack` prints the tarball's name on stdout and runs this first.
run('ng-packagr', ['-p', 'projects/grappa/ng-package.json', '-c', 'projects/grappa/tsconfig.lib.json'], {
  stdio: ['ignore', 2, 2],
});

// The root manifest is the published one, and a second would keep the entry points from finding each other in place.
for (const name of readdirSync(OUT))
  if (name !== 'fesm2022' && name !== 'types') rmSync(`${OUT}/${name}`, { recursive: true });
for (const name of readdirSync(`${OUT}/types`)) {
  const path = `${OUT}/types/${name}`;
  // An app with `isolatedModules`, which is Angular's default, may not use the const enum of a library.
  const types = readFileSync(path, 'utf8').replaceAll('declare const enum', 'declare enum');
  // The root is CommonJS, for the schematics and the generator, so the types have to say by their names that they describe ES modules.
  writeFileSync(path.replace(/\.d\.ts$/, '.d.mts'), types);
  rmSync(path);
}

run('tsc', ['-p', 'projects/grappa/tsconfig.node.json']);
chmodSync(`${OUT}/openapi/cli/main.js`, 0o755);
writeFileSync(`${OUT}/config.schema.json`, `${JSON.stringify(configSchema(), null, 2)}\n`);
cpSync('projects/grappa/schematics', `${OUT}/schematics`, {
  recursive: true,
  filter: (path) => !path.endsWith('.ts'),
});
