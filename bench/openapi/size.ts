import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildApp } from '../../scripts/build-app';
import { run } from '../../scripts/run';
import { gzipped } from '../size/sizes';
import { inDirectory } from './documents';
import { commandOf, Generator } from './peers';

const HOME = resolve('tmp/openapi/size');

/** The scripts of a production app that injects these classes. */
export function bundleWith(folder: string, classes: readonly string[], compilerOptions?: object): string[] {
  const main = join(folder, 'main.ts');
  writeFileSync(
    main,
    `import { HttpClient, provideHttpClient } from '@angular/common/http';
    import { Component, inject } from '@angular/core';
    import { bootstrapApplication } from '@angular/platform-browser';
    ${classes.length ? `import { ${classes} } from './api';` : ''}
    @Component({ selector: 'app-root', template: '' })
    class App { clients = [inject(HttpClient).get('/').subscribe(), ${classes.map((name) => `inject(${name})`)}]; }
    bootstrapApplication(App, { providers: [provideHttpClient()] });`,
  );
  const built = buildApp({ main, folder: join(folder, 'build'), mode: 'prod', compilerOptions });
  const scripts = readdirSync(built).filter((name) => name.endsWith('.js'));
  return scripts.map((name) => readFileSync(join(built, name), 'utf8'));
}

/** An empty folder in which the built library is installed. */
export function appFolder(folder: string): string {
  const installed = join(folder, 'node_modules/ngx-grappa');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(installed, { recursive: true });
  cpSync('package.json', join(installed, 'package.json'));
  cpSync('dist', join(installed, 'dist'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  return folder;
}

/** Has the generator write into `api` below the folder, and gives the names of its services. */
export function servicesOf(generator: Generator, input: string, folder: string): string[] {
  const api = join(folder, 'api');
  const [node, ...args] = commandOf(generator, input, api);
  run(node, args, { cwd: folder });
  const services = readdirSync(api, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => {
      const name = /^export class (\w+(Api|Service))\b/m.exec(readFileSync(join(api, file), 'utf8'))?.[1];
      return name && name !== 'BaseService' ? { name, file } : [];
    });
  const index = services.map(({ name, file }) => `export { ${name} } from './${file.slice(0, -'.ts'.length)}';`);
  if (generator !== 'ngx-grappa') writeFileSync(join(api, 'index.ts'), index.join('\n'));
  return services.map(({ name }) => name);
}

/** What all of Jellyfin's operations add to an app, with any library that they need. */
export function compareSize(): void {
  const base = gzipped(bundleWith(appFolder(HOME), []));
  const rows = (['ngx-grappa', 'orval', 'ng-openapi-gen'] as const).map((generator) => {
    const services = servicesOf(generator, inDirectory('jellyfin.local'), appFolder(HOME));
    const added = (some: string[]): number => gzipped(bundleWith(HOME, some, { noCheck: true })) - base;
    return {
      generator,
      classes: services.length,
      all: added(services),
      'the first class': added(services.slice(0, 1)),
    };
  });
  console.table(rows);
}

/** Builds all classes ahead of time, in both decorator modes. A failure throws. */
export function buildAheadOfTime(input: string): void {
  const services = servicesOf('ngx-grappa', input, appFolder(HOME));
  for (const experimentalDecorators of [true, false]) bundleWith(HOME, services, { experimentalDecorators });
}
