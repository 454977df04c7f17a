import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './run';

/** Installs packages that are no dependencies of the project, once, and gives their `node_modules`. */
export function installOutside(name: string, packages: readonly string[]): string {
  const folder = join(tmpdir(), `ngx-grappa-${name}`);
  const receipt = join(folder, 'installed.txt');
  if (!existsSync(receipt) || readFileSync(receipt, 'utf8') !== packages.join()) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{}');
    const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--legacy-peer-deps', '--prefix', folder];
    run('npm', ['install', ...flags, ...packages], { cwd: folder });
    writeFileSync(receipt, packages.join());
  }
  return join(folder, 'node_modules');
}
