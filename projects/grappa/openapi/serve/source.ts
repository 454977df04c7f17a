import { MockRoutes } from 'ngx-grappa/fake';
import { GenerateOptions } from '../generate';

/** What `serve` has made of one file. */
export interface Source {
  readonly routes: MockRoutes;
  /** The path that the routes are below. */
  readonly base: string;
  readonly summary: readonly string[];
  readonly warnings: readonly string[];
  readonly brokenReferences: readonly string[];
  /** It is the same as long as the files and the options are. */
  readonly digest: string;
}

/** A recording needs neither the generator nor its samples, so each kind loads its own code. */
export async function sourceOf(options: GenerateOptions): Promise<Source> {
  if (/\.har($|\?)/i.test(options.input)) return (await import('./recording')).recordingOf(options);
  return (await import('./document')).documentOf(options);
}
