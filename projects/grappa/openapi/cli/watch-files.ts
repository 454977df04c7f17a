import { Given, Workspace } from '../config/jobs';
import { isUpToDate } from '../report';
import { planOnDisk, writeToDisk } from './on-disk';
import { Terminal } from './terminal';
import { Task, watch } from './watch';

/** Generates now and after each change. */
export function watchFiles(
  given: Given,
  workspace: Workspace,
  terminal: Terminal,
  signal?: AbortSignal,
): Promise<void> {
  const read: Task['read'] = async (jobs, watched) => {
    const warnings: string[] = [];
    const plans = await planOnDisk(jobs, watched, (message) => warnings.push(message));
    return {
      warnings,
      brokenReferences: plans.flatMap(({ generated }) => generated.brokenReferences),
      isNews: !plans.every(({ changes }) => isUpToDate(changes)),
      apply: () => writeToDisk(plans, workspace.cwd),
    };
  };
  return watch({ given, workspace, read }, terminal, signal);
}
