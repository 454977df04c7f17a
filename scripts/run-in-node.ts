import { resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { run } from './run';

/** Bundles a file with the built library as a production app would be, and calls its `run` in a new Node process. */
export function runInNode(file: string, args: readonly string[] = []): void {
  const outfile = `tmp/node/${file.replace(/\W/g, '-')}.cjs`;
  buildSync({
    stdin: {
      contents: `import { run } from ${JSON.stringify(resolve(file))}; run(...process.argv.slice(2));`,
      resolveDir: '.',
    },
    outfile,
    bundle: true,
    platform: 'node',
    target: 'es2022',
    external: ['axios', 'axios-mock-adapter', 'msw', 'express', 'json-server'],
    define: { ngDevMode: 'false' },
    minifySyntax: true,
    // The Angular CLI replaces object spread with slower helper functions, so this does too.
    supported: { 'object-rest-spread': false },
  });
  run(process.execPath, ['--expose-gc', outfile, ...args], { stdio: 'inherit', shell: false });
}
