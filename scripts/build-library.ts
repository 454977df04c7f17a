import { writeFileSync } from 'node:fs';
import { run } from './run';

// The output goes to stderr, as `npm pack` prints the tarball's name on stdout and runs this first.
run('ng-packagr', ['-p', 'projects/grappa/ng-package.json', '-c', 'projects/grappa/tsconfig.lib.json'], {
  stdio: ['ignore', 2, 2],
});

// The root manifest is the published one. This one only marks the files below it as ES modules.
writeFileSync('dist/grappa/package.json', JSON.stringify({ type: 'module', sideEffects: false }) + '\n');
