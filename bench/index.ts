import { cpus } from 'node:os';
import { runInNode } from '../scripts/run-in-node';
import { profile } from './size/profile';
import { report } from './size/sizes';

const names = process.argv.slice(2);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of names.length
  ? names
  : ['calls', 'features', 'declare', 'scale', 'mock', 'streams', 'pages', 'live', 'size', 'soak']) {
  if (name === 'size') report();
  else if (name === 'profile') profile();
  else runInNode(`bench/${name}`);
}
