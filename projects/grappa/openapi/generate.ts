import { resolve } from 'node:path';
import { Failure } from './failure';
import { nameApi, NamedApi } from './name/name-api';
import { normalise } from './normalise/normalise';
import { Selection } from './normalise/select';
import { print } from './print/print';
import { readDocuments, ReadOptions } from './read/read-documents';
import { asOwned } from './write/ownership';
import { formatted } from './write/prettier';

export interface GenerateOptions extends ReadOptions, Selection {
  /** The folder that the files are meant for. */
  readonly out: string;
  readonly name?: string;
  readonly dates?: boolean;
  readonly prettier?: boolean;
}

export interface Generated {
  readonly api: NamedApi;
  /** The text of each file, by its name. */
  readonly files: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
}

/** Reads, normalises, names and prints. It writes nothing. */
export async function generate(options: GenerateOptions): Promise<Generated> {
  const { input, cwd, out, name, dates = false, prettier } = options;
  if (name !== undefined && !/^[a-z][\w -]*$/i.test(name)) {
    throw new Failure(`--name "${name}" has to start with a letter, and hold only letters, digits, "-" and "_".`);
  }
  const documents = await readDocuments(options);
  try {
    const api = nameApi(normalise(documents, options), name);
    const files = asOwned(print(api, dates), !!prettier);
    return {
      api,
      files: prettier ? await formatted(files, resolve(cwd, out), cwd) : files,
      warnings: [...documents.warnings],
    };
  } catch (error) {
    // The limit on nesting holds within a file. References can chain further.
    if (!(error instanceof RangeError)) throw error;
    throw new Failure(`${input} builds its schemas on one another too deeply, or gives more code than can be held.`);
  }
}
