import { harRoutes, MockRoutes } from 'ngx-grappa/fake';
import { Failure, messageOf } from '../failure';
import { GenerateOptions } from '../generate';
import { Reader } from '../read/reader';
import { Warnings } from '../read/warnings';
import { count } from '../report';
import type { Source } from './source';

export async function recordingOf(options: GenerateOptions): Promise<Source> {
  const warnings = new Warnings();
  const reader = new Reader(options, warnings);
  const { value, file } = await reader.readGiven(options.input);
  let routes: readonly MockRoutes[];
  try {
    routes = harRoutes(value as object) as readonly MockRoutes[];
  } catch (error) {
    throw new Failure(`${file.name}: ${messageOf(error).replace(/^\w+: | Parse the text first\./g, '')}`);
  }
  if (!routes.length) throw new Failure(`${file.name} has no request to an API.`);
  const summary = [`${file.name}: replays the answers to ${count(routes.length, 'request')}.`];
  return { routes, base: '', summary, warnings: warnings.list(), brokenReferences: [], digest: reader.digest() };
}
