import { chain, Rule } from '@angular-devkit/schematics';
import { Application } from '../applications';
import { isTest, Source } from '../../source/sources';
import { convert, Conversion } from './convert';
import { GRAPPA, JWT } from './names';
import { HTTP_CLIENT, provideInRoot, Provider, textOf } from './providers';
import { report } from './report';
import { angularMajor, isIn, Scope } from './scope';
import { callsOf, parse } from '../../source/syntax';

const BRINGS_HTTP_CLIENT = /\b(provideHttpClient|HttpClientModule|HttpBackend|\w*InMemoryWebApiModule)\b/;

/**
 * Converts the sources, and hands the jobs of Grappa and its add-ons to providers.
 *
 * @param setUp runs before the report, whose line numbers it may move.
 */
export function moveFromGrappa(scope: Scope, setUp: readonly Rule[]): Rule {
  return (tree) => {
    const conversion = convert(tree, scope);
    const hasOwnHttpClient = angularMajor(tree) >= 21;
    const notes: string[] = [];

    const rules = scope.applications.flatMap((application) => {
      const { name } = application;
      const providers = providersFor(sourcesOf(application, scope), conversion, hasOwnHttpClient);
      const own = scope.sources.filter((source) => isIn(application, source));
      if (scope.applications.length > 1 && !own.some(({ text }) => text.includes(GRAPPA))) {
        notes.push(...providers.map((one) => `If ${name} uses the shared clients, it needs ${textOf(one)}.`));
        return [];
      }
      return providers.map((one) =>
        provideInRoot(application, one, () => notes.push(`Add ${textOf(one)} to the root providers of ${name}.`)),
      );
    });
    return chain([...rules, ...setUp, report(scope, conversion, notes)]);
  };
}

/** Its own and those that all share, as they were before the move. */
function sourcesOf(application: Application, { sources, applications }: Scope): Source[] {
  const others = applications.filter(({ folder }) => !application.folder.startsWith(folder));
  return sources.filter((source) => !isTest(source) && !others.some((other) => isIn(other, source)));
}

function providersFor(sources: readonly Source[], { moved, auth }: Conversion, hasOwnHttpClient: boolean): Provider[] {
  const mention = (pattern: RegExp): boolean => sources.some(({ text }) => pattern.test(text));
  const hasMoved = sources.some(({ path }) => moved.includes(path));
  return [
    ...(hasMoved && !hasOwnHttpClient && !mention(BRINGS_HTTP_CLIENT) ? [HTTP_CLIENT] : []),
    ...(auth && mention(new RegExp(JWT)) && !sources.some(providesAuth) ? [auth] : []),
  ];
}

function providesAuth(source: Source): boolean {
  return source.text.includes('provideAuth') && callsOf(parse(source), 'provideAuth').length > 0;
}
