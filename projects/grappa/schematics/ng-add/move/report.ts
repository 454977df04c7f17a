import { Rule } from '@angular-devkit/schematics';
import { isTest, readSource, Source } from '../../source/sources';
import { Conversion } from './convert';
import { differencesIn } from './differences';
import { moduleUsesIn, namesOf } from './imports';
import { GRAPPA, JWT } from './names';
import { Provider, textOf } from './providers';
import { Scope } from './scope';
import { STOP, stopsIn } from './stops';
import { Finding, lineOf, parse } from '../../source/syntax';

/** Says what has moved, and lists what is left by its line in the changed files. */
export function report(scope: Scope, { moved, auth }: Conversion, notes: readonly string[]): Rule {
  return (tree, { logger }) => {
    const sources = scope.sources.map(({ path }) => readSource(tree, path));
    const checks = [
      ...(moved.length ? differencesAmong(sources) : []),
      ...(auth ? sources.filter(isTest).flatMap((source) => testBeds(source, auth).map(located)) : []),
      ...notes,
    ];
    const stops = sources
      .filter(({ text }) => text.includes(STOP))
      .flatMap((source) => stopsIn(parse(source)).map(({ line, message }) => at(source.path, line, message)));

    logger.info(`Moved the imports of ${counted(moved.length, 'file')} from Grappa.`);
    if (auth) {
      logger.info(
        `provideAuth() sends the token that ${JWT} keeps, so users stay signed in. Keep it and Grappa installed.`,
      );
    }
    if (!sources.some(({ text }) => text.includes(GRAPPA)) && !scope.addOns.length) {
      logger.info(`No moved file needs Grappa now. Once nothing else does, run: npm uninstall ${GRAPPA}`);
    }
    if (checks.length) logger.warn(listed('Check these:', checks));
    if (stops.length) {
      const heading = `${counted(stops.length, 'place')} could not be moved. THE BUILD FAILS until you fix each, and delete the comments above it:`;
      logger.error(listed(heading, stops));
    }
  };
}

/** Not only in the moved files, as a client may take the decorators from a file of the app's own. */
function differencesAmong(sources: readonly Source[]): string[] {
  return sources
    .filter(({ text }) => /\b(GET|POST|PUT|PATCH|DELETE|BeforeRequest|ngx-grappa)\b/.test(text))
    .map(parse)
    .flatMap(differencesIn)
    .map(located);
}

function testBeds(source: Source, auth: Provider): Finding[] {
  return moduleUsesIn(parse(source))
    .filter((use) => namesOf(use).includes('GrappaJwtModule'))
    .map(({ module }) => ({ node: module, message: `This test's clients need ${textOf(auth)}.` }));
}

function located({ node, message }: Finding): string {
  const file = node.getSourceFile();
  return at(file.fileName, lineOf(file, node.getStart()), message);
}

function at(path: string, line: number, message: string): string {
  return `${path.slice(1)}:${line}: ${message}`;
}

function listed(heading: string, lines: readonly string[]): string {
  return [heading, ...lines.map((line) => `  ${line}`)].join('\n');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
