import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { run } from './run';

export interface AppBuild {
  /** The file that starts the app. */
  main: string;
  /** Where the app goes. Its files end up in `browser` below that. */
  folder: string;
  mode: 'jit' | 'dev' | 'prod';
  compilerOptions?: object;
  sourceMap?: boolean;
}

/** Builds one file with the Angular CLI, against the built library as users get it. Gives the folder of the result. */
export function buildApp({ main, folder, mode, compilerOptions, sourceMap }: AppBuild): string {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const write = (name: string, json: object): void => writeFileSync(join(folder, name), JSON.stringify(json));
  const browser = relative(folder, main);

  // Without `paths`, "ngx-grappa" resolves through the exports of the root manifest.
  write('tsconfig.json', {
    extends: resolve('tsconfig.json'),
    compilerOptions: { paths: {}, ...compilerOptions },
    files: [browser],
    include: [],
  });
  writeFileSync(
    join(folder, 'index.html'),
    '<!doctype html><html><head><link rel="icon" href="data:,"></head><body><app-root></app-root></body></html>',
  );
  const options = {
    browser,
    index: 'index.html',
    tsConfig: 'tsconfig.json',
    outputPath: 'out',
    aot: mode !== 'jit',
    optimization: mode === 'prod',
    progress: false,
    sourceMap: !!sourceMap && { scripts: true, vendor: true, hidden: true },
  };
  const build = { builder: '@angular/build:application', options };
  write('angular.json', {
    version: 1,
    cli: { cache: { enabled: false } },
    projects: { app: { projectType: 'application', root: '', architect: { build } } },
  });
  run('ng', ['build'], { cwd: folder });
  return join(folder, 'out/browser');
}
