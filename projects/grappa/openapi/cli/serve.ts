import { once } from 'node:events';
import { Given, jobsOf, Workspace } from '../config/jobs';
import { ServerOptions } from '../options';
import { printable } from '../report';
import { FakeServer } from '../serve/server';
import { Source, sourceOf } from '../serve/source';
import { Terminal } from './terminal';
import { Task, watch } from './watch';

/** Serves until the signal aborts, or the user ends it. */
export async function serve(
  given: Given,
  options: ServerOptions,
  workspace: Workspace,
  terminal: Terminal,
  signal?: AbortSignal,
): Promise<void> {
  const server = new FakeServer(options, (line) => terminal.log(printable(line)));
  const ending = new AbortController();
  const end = (): void => ending.abort();
  signal?.addEventListener('abort', end);
  let served: string | undefined;

  const read: Task['read'] = async (jobs, watched) => {
    const sources: Source[] = [];
    for (const job of jobs) sources.push(await sourceOf({ ...job, ...watched }));
    const digest = sources.map((source) => source.digest).join();
    const apply = async (): Promise<string> => {
      if (digest === served) return 'The document is as it was, so the data stays.';
      // Until now there was nothing to close, and Ctrl-C ended the process at once.
      if (served === undefined) process.once('SIGINT', end).once('SIGTERM', end);
      const origin = await server.use(sources.map(({ routes }) => routes));
      served = digest;
      const addresses = new Set(sources.map(({ base }) => `Listening at ${origin}${base}`));
      return printable([...sources.flatMap(({ summary }) => summary), ...addresses].join('\n'));
    };
    return {
      warnings: sources.flatMap(({ warnings }) => warnings.map((warning) => `Warning: ${printable(warning)}`)),
      brokenReferences: sources.flatMap(({ brokenReferences }) => brokenReferences),
      isNews: digest !== served,
      apply,
    };
  };

  try {
    const jobs = await jobsOf(given, workspace);
    if (jobs.some((job) => job.watch)) {
      return await watch({ given, workspace, read, needsStart: true }, terminal, ending.signal);
    }
    const { warnings, apply } = await read(jobs, workspace);
    const summary = await apply();
    for (const warning of warnings) terminal.error(warning);
    terminal.log(summary);
    if (!ending.signal.aborted) await once(ending.signal, 'abort');
  } finally {
    process.off('SIGINT', end).off('SIGTERM', end);
    await server.close();
  }
}
