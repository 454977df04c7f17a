import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import ts from 'typescript';
import { ENTRY_POINTS } from '../../scripts/entry-points';

const PAGES = ['README.md', 'CONTRIBUTING.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
const LIBRARY = ENTRY_POINTS.map(({ name }) => name);
/** An example without any import gets each name that it uses from the first of these that has it. */
const MODULES = [
  './doc-names',
  ...LIBRARY,
  '@angular/core',
  '@angular/core/testing',
  '@angular/common/http',
  '@angular/platform-browser',
  '@angular/router',
  'rxjs',
];

function programOf(sources: Map<string, string>) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, resolve('.')).options,
    paths: {},
    types: ['jest'],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => sources.get(resolve(name)) ?? ts.sys.readFile(name);
  host.fileExists = (name) => sources.has(resolve(name)) || ts.sys.fileExists(name);
  return ts.createProgram([...sources.keys()], options, host);
}

/** Each module's exports, with their documentation. */
function exportsByModule() {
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

test('the TypeScript examples compile against the built library', () => {
  const known = exportsByModule();
  const importsFor = (code: string) =>
    [...new Set(code.match(/\w+/g))]
      .filter((word) => !new RegExp(`^(export )?(class|const|function|interface) ${word}\\b`, 'm').test(code))
      .flatMap((word) => known.filter(({ name }) => name === word).slice(0, 1))
      .map(({ module, name }) => `import { ${name} } from '${module}';`)
      .join('');
  const sources = new Map<string, string>();
  for (const page of PAGES) {
    for (const [index, [, code]] of [...readFileSync(page, 'utf8').matchAll(/```ts\n(.*?)```/gs)].entries()) {
      const name = /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? `${page.replace(/\W/g, '-')}-${index + 1}.ts`;
      sources.set(join(__dirname, name), /^import /m.test(code) ? code : `${importsFor(code)}export {};${code}`);
    }
  }
  const program = programOf(sources);
  const errors = [...sources.keys()].flatMap((name) => {
    const file = program.getSourceFile(name)!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ messageText }) => `${name}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
  });
  expect(sources.size).toBeGreaterThan(20);
  expect(errors).toEqual([]);
});

test('each export has an example in its TSDoc, and is named in the docs', () => {
  const docs = new Set(PAGES.flatMap((page) => readFileSync(page, 'utf8').match(/\w+/g)));
  const own = exportsByModule().filter(({ module, name }) => LIBRARY.includes(module) && !name.startsWith('ɵ'));
  expect(own.filter(({ tags }) => !tags.includes('example')).map(({ name }) => name)).toEqual([]);
  expect(own.filter(({ name }) => !docs.has(name)).map(({ name }) => name)).toEqual([]);
});

test('the links between the pages lead somewhere', () => {
  const links = PAGES.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!http)([^)#]+)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
