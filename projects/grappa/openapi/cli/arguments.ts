import { parseArgs } from 'node:util';
import { messageOf } from '../failure';
import { GenerateOptions } from '../generate';

export class UsageError extends Error {}

export type Command = 'help' | 'version' | (Omit<GenerateOptions, 'cwd'> & { readonly check: boolean });

const OPTIONS = {
  out: { type: 'string', short: 'o', default: 'src/app/api' },
  name: { type: 'string' },
  tags: { type: 'string', multiple: true },
  operations: { type: 'string', multiple: true },
  dates: { type: 'boolean' },
  'remote-refs': { type: 'boolean' },
  prettier: { type: 'boolean' },
  check: { type: 'boolean', default: false },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export function readArguments(args: readonly string[]): Command {
  const { values, positionals } = parsed(args);
  const [command, input, extra] = positionals;
  if (values.help || command === 'help') return 'help';
  if (values.version) return 'version';
  if (command !== 'generate') throw new UsageError(command ? `"${command}" is no command.` : 'The command is missing.');
  if (!input) throw new UsageError('The path or URL of the document is missing.');
  if (extra) throw new UsageError(`"${extra}" is one argument too many. A list takes commas: --tags a,b`);
  const empty = Object.entries(values).find(([, value]) => /^[\s,]*$/.test(`${value}`));
  if (empty) throw new UsageError(`--${empty[0]} is empty.`);
  return { ...values, input, remoteRefs: values['remote-refs'] };
}

function parsed(
  args: readonly string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${messageOf(error).split(/\.\s/)[0]}.`);
  }
}
