import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Failure } from '../failure';
import { generate } from '../generate';
import { isUpToDate, outOfDate, printable, summaryOf } from '../report';
import { changesFor } from '../write/changes';
import { applyTo, readFrom } from '../write/disk';
import { readArguments, UsageError } from './arguments';
import { HELP } from './help';

export type Terminal = Pick<Console, 'log' | 'error'>;

/** Gives the exit code. */
export async function run(args: readonly string[], cwd: string, terminal: Terminal): Promise<number> {
  try {
    terminal.log(await carryOut(args, cwd, terminal));
    return 0;
  } catch (error) {
    if (!(error instanceof Failure || error instanceof UsageError)) throw error;
    terminal.error(`Error: ${printable(error.message)}`);
    if (error instanceof Failure) return 1;
    terminal.error(`\n${HELP}`);
    return 2;
  }
}

async function carryOut(args: readonly string[], cwd: string, terminal: Terminal): Promise<string> {
  const command = readArguments(args);
  if (command === 'help') return HELP;
  if (command === 'version') {
    return JSON.parse(readFileSync(join(__dirname, '../../../../package.json'), 'utf8')).version;
  }

  const { out, check } = command;
  const generated = await generate({ ...command, cwd });
  for (const warning of generated.warnings) terminal.error(`Warning: ${printable(warning)}`);
  const folder = resolve(cwd, out);
  const changes = changesFor(generated.files, out, readFrom(folder));
  if (check && !isUpToDate(changes)) throw new Failure(outOfDate(changes, out));
  if (check) return `${out} is up to date.`;
  applyTo(folder, changes);
  return summaryOf(generated, changes, out);
}
