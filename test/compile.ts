import { resolve } from 'node:path';
import ts from 'typescript';

const PRELUDE = `
import { HttpEvent, HttpResponse } from '@angular/common/http';
import { AfterRequest, BeforeRequest, endpoint, GET, POST, RestClient, restEndpoint, withOptions } from 'ngx-grappa';
import { MockApi } from 'ngx-grappa/mock';
import { Observable } from 'rxjs';
interface User { id: number; name: string }
declare const mock: MockApi;
`;

/** Type-checks snippets in one run of the compiler, and gives the text of each one's errors. */
export function errorsOf(snippets: string[], experimentalDecorators = true): string[] {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, resolve('.')).options,
    experimentalDecorators,
    noEmit: true,
  };
  const files = new Map(snippets.map((snippet, i) => [resolve(`snippet-${i}.ts`), PRELUDE + snippet]));
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => files.get(resolve(name)) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...files.keys()], options, host);
  return [...files.keys()].map((name) => {
    const file = program.getSourceFile(name)!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
      .join('\n');
  });
}
