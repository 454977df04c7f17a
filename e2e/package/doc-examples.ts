import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ENTRY_POINTS } from '../../scripts/entry-points';
import { programOf, Sources } from './programs';

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
export const LIBRARY = ENTRY_POINTS.map(({ name }) => name);
/** An example without any import gets each name that it uses from the first of these that has it. */
const MODULES = [
  './doc-names',
  ...LIBRARY,
  '@angular/core',
  '@angular/core/testing',
  '@angular/common/http',
  '@angular/forms',
  '@angular/forms/signals',
  '@angular/platform-browser',
  '@angular/router',
  'rxjs',
  '@tanstack/angular-query-experimental',
];

const readPage = (page: string) => readFileSync(page, 'utf8');

type Export = ReturnType<typeof exportsByModule>[number];

/** Each module's exports, with their documentation. */
export function exportsByModule() {
  const file = join(__dirname, 'all.ts');
  const program = programOf(
    new Map([[file, MODULES.map((name, index) => `import * as m${index} from '${name}';`).join('')]]),
  );
  const checker = program.getTypeChecker();
  const imports = program.getSourceFile(file)!.statements.filter(ts.isImportDeclaration);
  const tagsOf = (symbol: ts.Symbol) =>
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
      .getJsDocTags(checker)
      .map(({ name }) => name);
  return imports.flatMap(({ moduleSpecifier }, index) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier)!)
      .map((symbol) => ({ module: MODULES[index], name: symbol.name, tags: tagsOf(symbol) })),
  );
}

/** The TypeScript examples of these pages, each as a whole module in this folder. */
export function docExamples(pages = PAGES, read = readPage): Sources {
  const known = exportsByModule();
  return new Map(
    // The files of this page need the rest of a new app, so e2e/consumers builds them.
    pages
      .filter((page) => page !== 'docs/getting-started.md')
      .flatMap((page) =>
        examplesOf(page, known, read).map(({ name, text }, index) => [
          join(__dirname, name ?? `${page.replace(/\W/g, '-')}-${index + 1}.ts`),
          text,
        ]),
      ),
  );
}

/** The examples whose first line names a file, by that name. */
export function namedExamples(...pages: string[]) {
  const known = exportsByModule();
  return pages.flatMap((page) => examplesOf(page, known)).flatMap(({ name, text }) => (name ? [[name, text]] : []));
}

export function examplesOf(page: string, known: Export[], read = readPage) {
  return [...read(page).matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => {
    const name = /^\/\/ (\S+\.ts)\n/.exec(code)?.[1];
    // The recipes show all of their imports but those from Angular and RxJS.
    const implied = page.endsWith('recipes.md')
      ? known.filter(({ module }) => /^(@angular|rxjs)/.test(module))
      : known.filter(() => !/^import /m.test(code));
    return { name, text: `${importsFor(code, implied)}export {};\n${code}` };
  });
}

function importsFor(code: string, known: Export[]) {
  const isOwn = (word: string) =>
    new RegExp(`^((export )?(class|const|function|interface) |import \\{[^}]*\\b)${word}\\b`, 'm').test(code);
  return [...new Set(code.match(/\w+/g))]
    .filter((word) => !isOwn(word))
    .flatMap((word) => known.filter(({ name }) => name === word).slice(0, 1))
    .map(({ module, name }) => `import { ${name} } from '${module}';\n`)
    .join('');
}
