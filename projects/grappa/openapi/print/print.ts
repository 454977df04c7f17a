import type { Backend } from '../describe/backend';
import { Sampler } from '../sample/sampler';
import { NamedApi } from '../name/name-api';
import { Warnings } from '../read/warnings';
import { classFile } from './class-file';
import { DateShapes } from './date-shapes';
import { enumsOf } from './enums';
import { FakeFile } from './fake-file';
import { mocksFile } from './mocks-file';
import { optionsFile } from './options-file';
import { Refiner } from '../model/refiner';
import { contractFile, schemasFile } from './schema-files';
import { typesFile } from './types-file';

export interface PrintOptions {
  readonly hasDates: boolean;
  readonly hasSchemas: boolean;
  /** Only with `--fake`. */
  readonly backend?: Backend;
  /** In bytes. The budget for samples grows with it. */
  readonly documentSize: number;
  readonly warnings: Warnings;
}

/** The text of each file, by its name. */
export function print(
  api: NamedApi,
  { hasDates, hasSchemas, backend, documentSize, warnings }: PrintOptions,
): Map<string, string> {
  const dates = hasDates ? new DateShapes(api) : undefined;
  const style = { hasDates, refiner: new Refiner(api.api.named) };
  const enums = enumsOf(api.types);
  const files = new Map([
    ['index.ts', indexFile(api, enums.size > 0)],
    ['options.ts', optionsFile(api)],
  ]);
  for (const client of api.classes) files.set(`${client.file}.ts`, classFile(client, api, style, dates));
  if (api.types.length) files.set('types.ts', typesFile(api, style, enums));
  if (hasSchemas && api.types.length) files.set('schemas.ts', schemasFile(api, style));
  if (hasSchemas) files.set('contract.ts', contractFile(api, style));
  if (backend) files.set('fake.ts', new FakeFile(api, style, backend).print(documentSize));
  const shapes = dates?.file();
  if (shapes) files.set('dates.ts', shapes);
  return files.set('mocks.ts', mocksFile(api, new Sampler('response', documentSize, backend), warnings));
}

function indexFile({ classes, types, token, provider }: NamedApi, hasEnums: boolean): string {
  const lines = [
    `export { ${token}, ${provider} } from './options';\n`,
    ...classes.map(({ name, file }) => `export { ${name} } from './${file}';\n`),
    types.length ? `export ${hasEnums ? '' : 'type '}* from './types';\n` : '',
  ];
  return lines.join('');
}
