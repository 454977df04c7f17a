import { resolve } from 'node:path';
import type { Backend } from './describe/backend';
import { Failure } from './failure';
import { nameApi, NamedApi } from './name/name-api';
import { normalise } from './normalise/normalise';
import { ApiOptions } from './options';
import { print } from './print/print';
import { Documents } from './read/documents';
import { maxOutput } from './read/limits';
import { readDocuments } from './read/read-documents';
import { ReadOptions } from './read/reader';
import { asOwned } from './write/ownership';
import { formatted } from './write/prettier';

const SAMPLES = 3;

export type GenerateOptions = ApiOptions & ReadOptions;

export interface Generated {
  readonly api: NamedApi;
  readonly backend?: Backend;
  /** The text of each file, by its name. */
  readonly files: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
  /** Why a reference could not be followed, for each that could not. */
  readonly brokenReferences: readonly string[];
}

/** Reads, normalises, names and prints. It writes nothing. */
export async function generate(options: GenerateOptions): Promise<Generated> {
  const { cwd, out, name, dates = false, schemas = false, fake = false, prettier, keys, samples = SAMPLES } = options;
  if (name !== undefined && !/^[a-z][\w -]*$/i.test(name)) {
    throw new Failure(`--name "${name}" has to start with a letter, and hold only letters, digits, "-" and "_".`);
  }
  const documents = await readDocuments(options);
  try {
    const api = nameApi(normalise(documents, options), options);
    const { warnings, size } = documents;
    // The library of samples takes a while to load.
    const backend = fake ? (await import('./describe/backend')).backendOf(api, size, { keys, samples }) : undefined;
    const files = asOwned(
      print(api, { hasDates: dates, hasSchemas: schemas || fake, backend, documentSize: size, warnings }),
      !!prettier,
    );
    const [length, limit] = [[...files.values()].reduce((sum, text) => sum + text.length, 0), maxOutput(size)];
    if (length > limit) {
      throw new Failure(
        `${documents.root.file.name} would give over ${Math.round(limit / 1e6)} MB of code, which is the limit for ` +
          `its size. Move the schemas that it repeats to components/schemas, or choose fewer operations${options.samples ? ' or samples' : ''}.`,
      );
    }
    return {
      api,
      backend,
      files: prettier ? await formatted(files, resolve(cwd, out), cwd) : files,
      warnings: warnings.list(),
      brokenReferences: [...documents.broken],
    };
  } catch (error) {
    throw explained(error, documents);
  }
}

/** The limit on nesting holds within a file. References can chain further. */
export function explained(error: unknown, { root }: Documents): unknown {
  if (!(error instanceof RangeError)) return error;
  return new Failure(
    `${root.file.name} builds its schemas on one another too deeply, or gives more code than can be held.`,
  );
}
