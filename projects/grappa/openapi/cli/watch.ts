import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Given, jobsOf, Workspace } from '../config/jobs';
import { Failure } from '../failure';
import { ApiOptions } from '../options';
import { printable } from '../report';
import { Terminal } from './terminal';

/** Files are polled. That survives an editor which replaces a file, and works in a container's mount. */
const POLL = 150;
/** A server does not tell when its document changes, so it is asked again after this many polls. */
const POLLS_FOR_URL = 20;

/** What has been read, before it takes effect. */
export interface Reading {
  readonly warnings: readonly string[];
  readonly brokenReferences: readonly string[];
  /** It differs from what is in effect. */
  readonly isNews: boolean;
  /** Gives what to tell the user. */
  apply(): Promise<string>;
}

export interface Task {
  readonly given: Given;
  readonly workspace: Workspace;
  read(jobs: readonly ApiOptions[], workspace: Workspace): Promise<Reading>;
  /** A failure of the first run ends the watch. */
  readonly needsStart?: boolean;
}

/** Runs a task now and after each change, until the signal aborts or the process ends. */
export async function watch(task: Task, terminal: Terminal, signal?: AbortSignal): Promise<void> {
  const watcher = new Watcher(task, terminal);
  await watcher.run();
  terminal.log('Watching for changes. Ctrl-C stops it.');
  let before = watcher.stamps();
  for (let polls = 1; !signal?.aborted; polls++) {
    await sleep(POLL);
    const now = watcher.stamps();
    // A save that is still under way gets another poll to end.
    if (watcher.hasChanged() && now === before) await watcher.run();
    else if (watcher.hasUrl && polls % POLLS_FOR_URL === 0) await watcher.run(true);
    before = now;
  }
}

class Watcher {
  hasUrl = false;
  /** The stamp that each file had when it was last read, by its URL. */
  private readonly files = new Map<string, string>();
  /** The broken references that the present output has. Any other comes from a broken save. */
  private tolerated?: ReadonlySet<string>;
  private lastError?: string;

  constructor(
    private readonly task: Task,
    private readonly terminal: Terminal,
  ) {}

  stamps(): string {
    return [...this.files.keys()].map(stampOf).join();
  }

  hasChanged(): boolean {
    return [...this.files].some(([url, stamp]) => stampOf(url) !== stamp);
  }

  /** With `onlyNews`, it says nothing if all is as it was. */
  async run(onlyNews = false): Promise<void> {
    const { terminal, task } = this;
    this.files.clear();
    const readFile = ({ href }: URL): undefined => {
      this.files.set(href, stampOf(href));
    };
    const workspace = { ...task.workspace, readFile };
    try {
      const jobs = (await jobsOf(task.given, workspace)).map((job) => ({ ...job, check: false }));
      this.hasUrl = jobs.some(({ input }) => /^https?:\/\//i.test(input));
      const { warnings, brokenReferences: broken, isNews, apply } = await task.read(jobs, workspace);
      const fresh = broken.find((message) => this.tolerated && !this.tolerated.has(message));
      if (fresh) throw new Failure(fresh);

      if (onlyNews && !this.lastError && !isNews) return;
      const summary = await apply();
      this.tolerated = new Set(broken);
      this.lastError = undefined;
      for (const warning of warnings) terminal.error(warning);
      terminal.log(summary);
    } catch (error) {
      if (!(error instanceof Failure) || (task.needsStart && !this.tolerated)) throw error;
      if (!onlyNews || error.message !== this.lastError) terminal.error(`Error: ${printable(error.message)}`);
      this.lastError = error.message;
    }
  }
}

function stampOf(url: string): string {
  try {
    const { mtimeMs, ctimeMs, size, ino } = statSync(new URL(url));
    return `${mtimeMs} ${ctimeMs} ${size} ${ino}`;
  } catch {
    return 'missing';
  }
}
