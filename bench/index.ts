import { cpus } from 'node:os';
import { runInNode } from '../scripts/run-in-node';

const names = process.argv.slice(2);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of names.length ? names : ['calls', 'declare', 'mock']) runInNode(`bench/${name}`);
