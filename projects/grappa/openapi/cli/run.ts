import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { jobsOf } from '../config/jobs';
import { Failure, UsageError } from '../failure';
import { printable } from '../report';
import { readArguments } from './arguments';
import { HELP } from './help';
import { planOnDisk, writeToDisk } from './on-disk';
import { Terminal } from './terminal';
import { watchFiles } from './watch-files';

/** Gives the exit code. `signal` ends `--watch` and `serve`. */
export async function run(
  args: readonly string[],
  cwd: string,
  terminal: Terminal,
  signal?: AbortSignal,
): Promise<number> {
  try {
    await carryOut(args, cwd, terminal, signal);
    return 0;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    terminal.error(`Error: ${printable(error.message)}`);
    return error instanceof UsageError ? 2 : 1;
  }
}

async function carryOut(args: readonly string[], cwd: string, terminal: Terminal, signal?: AbortSignal): Promise<void> {
  const command = readArguments(args);
  if (!('given' in command)) return terminal.log(command.name === 'help' ? HELP : version());
  const { name, given, server } = command;
  if (name === 'serve') return (await import('./serve')).serve(given, server, { cwd }, terminal, signal);

  const jobs = await jobsOf(given, { cwd });
  if (jobs.some((job) => job.watch && !job.check)) return watchFiles(given, { cwd }, terminal, signal);
  const plans = await planOnDisk(jobs, { cwd }, (message) => terminal.error(message));
  terminal.log(await writeToDisk(plans, cwd));
}

function version(): string {
  return JSON.parse(readFileSync(join(__dirname, '../../../../package.json'), 'utf8')).version;
}
