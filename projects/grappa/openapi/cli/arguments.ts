import { parseArgs, ParseArgsConfig } from 'node:util';
import { Given } from '../config/jobs';
import { messageOf, UsageError } from '../failure';
import { nearest } from '../nearest';
import { flagOf, ONLY_FOR_FILES, Option, OPTIONS, SERVER_OPTIONS, ServerOptions } from '../options';
import { readHeaders } from '../read/headers';

export type Command =
  | { readonly name: 'help' | 'version' }
  | { readonly name: 'generate' | 'serve'; readonly given: Given; readonly server: ServerOptions };

const ALL: Readonly<Record<string, Option>> = { ...OPTIONS, ...SERVER_OPTIONS };
const KEYS = Object.keys(ALL).filter((key) => key !== 'input');

const FLAGS: NonNullable<ParseArgsConfig['options']> = {
  ...Object.fromEntries(
    KEYS.map((key) => {
      const { type } = ALL[key];
      return [flagOf(key), type === 'boolean' ? { type } : { type: 'string', multiple: type === 'list' }];
    }),
  ),
  out: { type: 'string', short: 'o' },
  port: { type: 'string', short: 'p' },
  config: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
};

export function readArguments(args: readonly string[]): Command {
  const { values, positionals } = parsed(args);
  const [name, input, extra] = positionals;
  if (values['help'] || name === 'help') return { name: 'help' };
  if (values['version']) return { name: 'version' };
  // This goes first. A header without quotes leaves its secret among the arguments that later messages show.
  if (values['header']) checkHeaders(values['header'] as string[]);
  if (name !== 'generate' && name !== 'serve') {
    throw new UsageError(
      `${name ? `"${name}" is no command` : 'The command is missing'}. Use generate, serve or --help.`,
    );
  }
  if (input === '') throw new UsageError('The path or URL of the document is missing.');
  if (extra) {
    const shown = values['header'] ? 'There' : `"${extra}"`;
    throw new UsageError(`${shown} is one argument too many. A list takes commas: --tags a,b`);
  }
  const empty = Object.entries(values).find(([, value]) => /^[\s,]*$/.test(`${value}`));
  if (empty) throw new UsageError(`--${empty[0]} is empty.`);

  const keys = [...KEYS, 'config'].filter((key) => values[flagOf(key)] !== undefined);
  const isForServer = (key: string): boolean => Object.hasOwn(SERVER_OPTIONS, key);
  const foreign = keys.find((key) => (name === 'serve' ? ONLY_FOR_FILES.includes(key) : isForServer(key)));
  if (foreign) throw new UsageError(`--${flagOf(foreign)} is no option of ${name}.`);
  const pick = (chosen: readonly string[]): object =>
    Object.fromEntries(chosen.map((key) => [key, valueOf(key, values[flagOf(key)])]));
  const given = { ...(input && { input }), ...pick(keys.filter((key) => !isForServer(key))) };
  return { name, given, server: pick(keys.filter(isForServer)) };
}

function valueOf(key: string, value: unknown): unknown {
  if (ALL[key]?.type !== 'number') return value;
  if (!/^(\d+\.?\d*|\.\d+)$/.test(`${value}`)) {
    throw new UsageError(`--${flagOf(key)} is "${value}". Give a number, 0 or more.`);
  }
  return Number(value);
}

function checkHeaders(lines: readonly string[]): void {
  try {
    readHeaders(lines);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

function parsed(args: readonly string[]): { values: Record<string, unknown>; positionals: string[] } {
  const config = { args: [...args], options: FLAGS, allowPositionals: true };
  for (const token of parseArgs({ ...config, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(FLAGS, token.name)) continue;
    throw new UsageError(`${token.rawName} is no option. Did you mean --${nearest(token.name, Object.keys(FLAGS))}?`);
  }
  try {
    return parseArgs(config);
  } catch (error) {
    throw new UsageError(`${messageOf(error).split(/\.\s/)[0]}.`);
  }
}
