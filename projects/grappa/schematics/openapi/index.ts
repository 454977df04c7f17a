import { Rule, SchematicsException, Tree } from '@angular-devkit/schematics';
import { RunSchematicTask } from '@angular-devkit/schematics/tasks';
import { readWorkspace } from '@schematics/angular/utility';
import { isAbsolute, posix, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { watchFiles } from '../../openapi/cli/watch-files';
import { Given, jobsOf } from '../../openapi/config/jobs';
import { Failure } from '../../openapi/failure';
import { DEFAULT_OUT } from '../../openapi/options';
import { Host, plansFor } from '../../openapi/plan';
import { printable, summaryOf } from '../../openapi/report';
import { Changes } from '../../openapi/write/changes';
import { workspaceRoot } from '../workspace-root';

interface Options extends Given {
  readonly project?: string;
}

/** The `ngx-grappa generate` command, on the workspace's tree. Paths start at the workspace's root. */
export function openapi({ project, ...options }: Options): Rule {
  return async (tree, context) => {
    const { logger } = context;
    const given = withoutBlanks({ ...options, out: options.out?.replaceAll('\\', '/') });
    const cwd = workspaceRoot();
    const host: Host = {
      cwd,
      defaultOut: await defaultFolder(tree, project),
      readFile: (url) => readFromTree(tree, cwd, url),
      readOutput: (out, name) => tree.read(`${out}/${name}`)?.toString(),
      warn: (message) => logger.warn(message),
    };
    try {
      const jobs = await jobsOf(given, host);
      if (jobs.some(({ out }) => isAbsolute(out) || posix.normalize(out).startsWith('..'))) {
        throw new Failure('--out has to be a relative path inside the workspace.');
      }
      for (const { job, generated, changes } of await plansFor(jobs, host)) {
        applyToTree(tree, job.out, changes);
        logger.info(summaryOf(generated, changes, job.out));
      }
      // The tree reaches the disk only when this schematic ends, so the watch is a task for afterwards.
      if (jobs.some((job) => job.watch && !job.check)) {
        context.addTask(new RunSchematicTask<Watched>('openapi-watch', { given, defaultOut: host.defaultOut }));
      }
    } catch (error) {
      throw error instanceof Failure ? new SchematicsException(printable(error.message)) : error;
    }
  };
}

interface Watched extends Pick<Host, 'defaultOut'> {
  readonly given: Given;
}

export function openapiWatch({ given, defaultOut }: Watched): Rule {
  return (_, { logger }) => {
    const terminal = { log: (text: string) => logger.info(text), error: (text: string) => logger.warn(text) };
    return watchFiles(given, { cwd: workspaceRoot(), defaultOut }, terminal);
  };
}

/** The Angular CLI fills in each option that was left out, which would hide the config file's. */
function withoutBlanks(options: Given): Given {
  const isGiven = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : value !== undefined);
  return Object.fromEntries(Object.entries(options).filter(([, value]) => isGiven(value)));
}

function applyToTree(tree: Tree, out: string, { write, remove }: Changes): void {
  for (const name of remove) tree.delete(`${out}/${name}`);
  for (const [name, text] of write) {
    if (tree.exists(`${out}/${name}`)) tree.overwrite(`${out}/${name}`, text);
    else tree.create(`${out}/${name}`, text);
  }
}

async function defaultFolder(tree: Tree, project: string | undefined): Promise<string> {
  const found = project && (await readWorkspace(tree)).projects.get(project);
  if (project && !found) throw new SchematicsException(`The workspace has no project "${project}".`);
  if (!found) return DEFAULT_OUT;
  const isLibrary = found.extensions['projectType'] === 'library';
  return posix.join(found.sourceRoot ?? posix.join(found.root, 'src'), isLibrary ? 'lib' : 'app', 'api');
}

function readFromTree(tree: Tree, root: string, url: URL): Uint8Array | undefined {
  const path = relative(root, fileURLToPath(url)).replaceAll('\\', '/');
  const isInside = !path.startsWith('..') && !isAbsolute(path);
  return (isInside && tree.exists(path) && tree.read(path)) || undefined;
}
