import { cpus } from 'node:os';
import { runInNode } from '../scripts/run-in-node';
import { compareOffline } from './offline/compare';
import { profile } from './size/profile';
import { report } from './size/sizes';

const USUAL = ['calls', 'features', 'declare', 'scale', 'mock', 'streams', 'pages', 'live', 'offline', 'size', 'soak'];

/** The other parts each run in a Node process of their own. */
const PARTS: Record<string, (() => unknown) | undefined> = { size: report, profile, offline: compareOffline };

async function main(names: readonly string[]): Promise<void> {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
  for (const name of names.length ? names : USUAL) await (PARTS[name] ?? (() => runInNode(`bench/${name}`)))();
}

void main(process.argv.slice(2));
