import { dirname, resolve } from 'node:path';
import ts from 'typescript';

/** Text by absolute path. These files stand in front of those on disk. */
export type Sources = Map<string, string>;

/** A program in which "ngx-grappa" is the built library, as users get it. */
export function programOf(sources: Sources, overrides: ts.CompilerOptions = {}) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, resolve('.')).options,
    paths: {},
    types: ['jest'],
    ...overrides,
  };
  const folders = new Set([...sources.keys()].map(dirname));
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => sources.get(resolve(name)) ?? ts.sys.readFile(name);
  host.fileExists = (name) => sources.has(resolve(name)) || ts.sys.fileExists(name);
  host.directoryExists = (name) => folders.has(resolve(name)) || ts.sys.directoryExists(name);
  return ts.createProgram([...sources.keys()], options, host);
}

export function compileErrors(sources: Sources, overrides?: ts.CompilerOptions) {
  const program = programOf(sources, overrides);
  return [...sources.keys()].flatMap((name) => {
    const file = program.getSourceFile(name)!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ messageText }) => `${name}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
  });
}
