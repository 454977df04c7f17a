import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { run } from './run';

const MAJOR = 24;
const MINOR = 15;

/** The folder of a `node` that is new enough for Angular 22 and for the other generators, which Node 20 is not. */
export function newerNode(): string {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > MAJOR || (major === MAJOR && minor >= MINOR)) return dirname(process.execPath);

  const prefix = join(tmpdir(), `ngx-grappa-node-${MAJOR}`);
  const bin = join(prefix, 'bin');
  if (existsSync(join(bin, 'node'))) return bin;
  try {
    const wanted = `nodejs>=${MAJOR}.${MINOR},<${MAJOR + 1}`;
    run('micromamba', ['create', '-y', '-q', '-p', prefix, '--override-channels', '-c', 'conda-forge', wanted]);
  } catch (cause) {
    throw new Error(`This needs Node ${MAJOR}.${MINOR} or later. Run it on that, or install micromamba.`, { cause });
  }
  return bin;
}
