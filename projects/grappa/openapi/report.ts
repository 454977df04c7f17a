import type { Backend, Remembered } from './describe/backend';
import { Generated } from './generate';
import { SecurityScheme } from './model/api';
import { CONFIG_FILE } from './options';
import { quoted } from './print/text';
import { Changes } from './write/changes';

/** A document's text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '?');
}

export function isUpToDate({ write, remove }: Changes): boolean {
  return !write.size && !remove.length;
}

export function outOfDate({ write, remove }: Changes, out: string): string {
  return `${out} is out of date: ${[...write.keys(), ...remove].join(', ')}. Run the command without --check.`;
}

export function summaryOf(
  { api: named, backend, files, warnings }: Generated,
  { write, remove }: Changes,
  out: string,
): string {
  const { api, classes, types, provider } = named;
  const made = [
    count(api.operations.length, 'operation'),
    count(classes.length, 'class', 'classes'),
    count(types.length, 'type'),
  ];
  const lines = [
    `${api.title?.trim() || 'The API'}: ${[...made, count(warnings.length, 'warning')].join(', ')}.`,
    `${out}: ${count(write.size, 'file')} written, ${files.size - write.size} unchanged, ${remove.length} removed.`,
  ];
  if (!api.baseUrl || api.baseUrl.includes('{')) {
    lines.push(`The document names no whole server. Give one: ${provider}({ baseUrl })`);
  }
  const elsewhere = api.operations.filter(({ baseUrl }) => baseUrl !== undefined).length;
  if (elsewhere) {
    lines.push(`${count(elsewhere, 'operation')} with a server of its own will not follow ${provider}({ baseUrl }).`);
  }
  if (backend) lines.push(...linesOf(backend, `${named.fake}()`));

  const ways = new Map(api.security.map((scheme) => [providersFor(scheme, provider), scheme.name]));
  for (const [providers, name] of ways) {
    if (providers) lines.push(`To sign in with ${name}:`, `  providers: [${providers}]`);
  }
  return printable(lines.join('\n'));
}

/** What a fake remembers, and how to settle each key that is not known. */
export function linesOf({ resources }: Backend, subject: string): string[] {
  const lineOf = ({ route, key, variable, isSingle }: Remembered): string => {
    if (isSingle) return `  ${route}, one object`;
    return key && variable ? `  ${route}, by ${key.path.join('.')}` : `  ${route}`;
  };
  const unsettled = resources.filter(({ key, variable }) => variable && !key);
  return [
    `${subject} remembers ${count(resources.length, 'resource')}${resources.length ? ':' : '.'}`,
    ...resources.map(lineOf),
    ...unsettled.map(
      ({ route, variable }) =>
        `No property of the items of ${route} is known to be {${variable!.name}}, so an item's own path gives a sample. ` +
        `Name it in ${CONFIG_FILE}: "keys": { ${JSON.stringify(route)}: "…" }`,
    ),
  ];
}

function providersFor({ place, key, prefix }: SecurityScheme, provider: string): string | undefined {
  if (place === 'connection') return undefined;
  if (place === 'cookie') return `${provider}({ withCredentials: true })`;
  const options = [
    key && (place === 'query' ? `query: inQuery(${quoted(key)})` : `header: ${quoted(key)}`),
    place === 'header' && prefix !== 'Bearer' && `scheme: ${quoted(prefix || (key ? 'ApiKey' : ''))}`,
  ].filter(Boolean);
  return `provideAuth(${options.length ? `{ ${options.join(', ')} }` : ''}), ${provider}({ use: [Authenticate()] })`;
}

export function count(number: number, one: string, several = `${one}s`): string {
  return `${number} ${number === 1 ? one : several}`;
}
