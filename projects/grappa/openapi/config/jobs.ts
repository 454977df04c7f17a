import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Failure, UsageError } from '../failure';
import { ApiOptions, CONFIG_FILE, DEFAULT_OUT } from '../options';
import { decode } from '../read/decode';
import { loadFile, ReadFile } from '../read/load';
import { Node } from '../read/node';
import { parse } from '../read/parse';
import { isUrl, urlOf } from '../read/reader';
import { checkConfig, ConfiguredApi } from './check-config';

/** What the user typed. It has no key for an option that was left out. */
export interface Given extends Partial<ApiOptions> {
  /** The path of the config file. */
  readonly config?: string;
}

export interface Workspace {
  readonly cwd: string;
  readonly readFile?: ReadFile;
  readonly defaultOut?: string;
}

/**
 * The APIs to generate: the document that was given, or else those of the config file. An option that was given applies
 * to them all. Each path starts at `cwd`.
 */
export async function jobsOf({ config, ...given }: Given, workspace: Workspace): Promise<ApiOptions[]> {
  const { input } = given;
  if (input && config) throw new UsageError('Give a document or --config, and not both.');
  if (given.check && given.watch) throw new UsageError('--check and --watch exclude each other.');
  const apis = input ? [{ input }] : await readConfig(config, workspace);
  const jobs = apis.map((api) => ({ out: workspace.defaultOut ?? DEFAULT_OUT, ...api, ...given }));

  if (given.header) checkOneOrigin(jobs, workspace);

  // Some disks ignore case.
  const folders = jobs.map(({ out }) => resolve(workspace.cwd, out).toLowerCase());
  const second = folders.findIndex((folder, index) => folders.indexOf(folder) < index);
  if (second < 0) return jobs;
  const both = `apis[${folders.indexOf(folders[second])}] and apis[${second}]`;
  throw new Failure(`${config ?? CONFIG_FILE}: ${both} both write to ${jobs[second].out}. Give each its own "out".`);
}

async function readConfig(given: string | undefined, { cwd, readFile }: Workspace): Promise<ConfiguredApi[]> {
  const name = given ?? CONFIG_FILE;
  const path = resolve(cwd, name);
  const url = pathToFileURL(path);
  if (!given && !readFile?.(url) && !existsSync(path)) {
    throw new UsageError(`The path or URL of the document is missing, and there is no ${CONFIG_FILE}.`);
  }
  const { bytes } = await loadFile(url, name, readFile);
  const value = await parse(decode(bytes, name), name, (message) => {
    throw new Failure(message);
  });

  // A config that was written on Windows also works elsewhere.
  const rebased = (one: string): string =>
    isUrl(one) ? one : relative(cwd, resolve(dirname(path), one.replaceAll('\\', '/'))).replaceAll('\\', '/') || '.';
  return checkConfig(new Node(value, { url, name })).map(({ input, out, overlay, ...rest }) => ({
    ...rest,
    input: rebased(input),
    ...(out && { out: rebased(out) }),
    overlay: overlay?.map(rebased),
  }));
}

function checkOneOrigin(jobs: readonly ApiOptions[], { cwd }: Workspace): void {
  const origins = jobs.filter(({ input }) => isUrl(input)).map(({ input }) => urlOf(input, cwd).origin);
  if (new Set(origins).size < 2) return;
  throw new UsageError('--header would go to several origins. Give it as "header" of its API in the config file.');
}
