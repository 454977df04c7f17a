import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Failure, messageOf } from '../failure';
import { MANIFEST } from './ownership';

/** What Prettier 2 and 3 share. */
interface Prettier {
  resolveConfig(file: string, options: object): Promise<object | null>;
  resolveConfigFile(file: string): Promise<string | null>;
  format(text: string, options: object): string | Promise<string>;
}

/** Formats with the project's own Prettier and its settings for that folder. */
export async function formatted(
  files: ReadonlyMap<string, string>,
  folder: string,
  cwd: string,
): Promise<Map<string, string>> {
  const prettier = prettierOf(folder) ?? prettierOf(cwd);
  if (!prettier) throw new Failure('--prettier needs Prettier in your project. Install it, or leave the option out.');
  const result = new Map<string, string>();
  for (const [name, text] of files) {
    const filepath = join(folder, name);
    try {
      const settings = await settingsFor(filepath, prettier);
      result.set(name, await prettier.format(text, { ...settings, filepath }));
    } catch (error) {
      throw new Failure(`Prettier failed on ${name}: ${messageOf(error)}`);
    }
  }
  return result;
}

/** Looks past the settings that an earlier run without Prettier has left in the manifest. */
async function settingsFor(file: string, prettier: Prettier): Promise<object | null> {
  const options = { editorconfig: true, useCache: false };
  const folder = dirname(file);
  if ((await prettier.resolveConfigFile(file)) !== join(folder, MANIFEST)) return prettier.resolveConfig(file, options);
  const outside = join(dirname(folder), basename(file));
  const config = await prettier.resolveConfigFile(outside);
  return config ? prettier.resolveConfig(file, { ...options, config }) : prettier.resolveConfig(outside, options);
}

function prettierOf(folder: string): Prettier | undefined {
  try {
    return createRequire(join(folder, 'index.js'))('prettier');
  } catch {
    return undefined;
  }
}
