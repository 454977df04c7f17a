import { NamedApi } from '../name/name-api';
import { classFile } from './class-file';
import { DateShapes } from './date-shapes';
import { mocksFile } from './mocks-file';
import { optionsFile } from './options-file';
import { typesFile } from './types-file';

/** The text of each file, by its name. */
export function print(api: NamedApi, hasDates: boolean): Map<string, string> {
  const dates = hasDates ? new DateShapes(api) : undefined;
  const files = new Map([
    ['index.ts', indexFile(api)],
    ['options.ts', optionsFile(api)],
  ]);
  for (const client of api.classes) files.set(`${client.file}.ts`, classFile(client, api, dates));
  if (api.types.length) files.set('types.ts', typesFile(api, hasDates));
  const shapes = dates?.file();
  if (shapes) files.set('dates.ts', shapes);
  return files.set('mocks.ts', mocksFile(api));
}

function indexFile({ classes, types, token, provider }: NamedApi): string {
  const lines = [
    `export { ${token}, ${provider} } from './options';\n`,
    ...classes.map(({ name, file }) => `export { ${name} } from './${file}';\n`),
    types.length ? "export type * from './types';\n" : '',
  ];
  return lines.join('');
}
