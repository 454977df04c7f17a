import { CONFIG_FILE, flagOf, ONLY_FOR_FILES, Option, OPTIONS, SERVER_OPTIONS } from '../options';

const lineOf = (flag: string, description: string): string => `  ${flag.padEnd(26)}${description}`;

function linesOf(options: [string, Option][]): string {
  return options
    .map(([key, { value, description }]) => lineOf(`--${flagOf(key)}${value ? ` <${value}>` : ''}`, description))
    .join('\n');
}

const ALL = Object.entries(OPTIONS).filter(([key]) => key !== 'input');

export const HELP = `Usage: ngx-grappa generate <path or URL> [options]   Writes Angular clients, types and mocks from an OpenAPI document
       ngx-grappa serve <path or URL> [options]      Runs a backend that remembers, or replays a .har file

Without a path, each command takes the APIs in ${CONFIG_FILE}.

For generate:
${linesOf(ALL.filter(([key]) => ONLY_FOR_FILES.includes(key)))}

For serve:
${linesOf(Object.entries(SERVER_OPTIONS))}

For both:
${linesOf(ALL.filter(([key]) => !ONLY_FOR_FILES.includes(key)))}
${lineOf('--config <file>', `Reads this file in place of ${CONFIG_FILE}`)}
${lineOf('-h, --help', 'Shows this')}
${lineOf('-v, --version', 'Shows the version')}

Exit codes: 0 done, 1 failed or out of date, 2 wrong usage.`;
