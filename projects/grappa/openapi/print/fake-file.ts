import type { Backend } from '../describe/backend';
import { isRecord } from '../resources/records';
import { Named, Schema, View } from '../model/schema';
import { Member } from '../name/member';
import { NamedApi } from '../name/name-api';
import { operationNames } from '../name/operation-names';
import { Sampler } from '../sample/sampler';
import { routesOf, siblingsOf } from '../name/mock-routes';
import { data, enclosed, quoted, valueKey } from './text';
import { ApiStyle, TypePrinter } from './type-printer';

/** Writes `fake.ts`. It imports no Angular, so it loads in plain Node. */
export class FakeFile {
  private readonly names: Map<Member, string>;
  private readonly routes: Map<Member, string>;
  private usesTypes = false;

  constructor(
    private readonly api: NamedApi,
    private readonly style: ApiStyle,
    private readonly backend: Backend,
  ) {
    this.names = operationNames(api.classes);
    this.routes = new Map(routesOf([...this.names.keys()]).map(([route, member]) => [member, route]));
  }

  print(documentSize: number): string {
    const { contract, mocks } = this.api;
    const samples = this.samples(documentSize);
    const parts = [this.fake(), this.operations(), ...samples];
    const imports = [
      `import { documentFake${this.names.size ? ', type Operation' : ''}${samples.length ? ', sampleOf' : ''} } from 'ngx-grappa/fake';\n`,
      `import { ${contract} } from './contract';\n`,
      `import { ${mocks} } from './mocks';\n`,
      samples.length ? "import * as schemas from './schemas';\n" : '',
      this.usesTypes ? "import type * as types from './types';\n" : '',
    ];
    return [imports.join(''), ...parts].join('\n');
  }

  private fake(): string {
    const { base, resources } = this.backend;
    const { contract, mocks, fake } = this.api;
    const items = resources.map(({ route, item }) => `  ${quoted(route)}: ${this.type(item, 'response')};\n`);
    const entries = resources.map(({ route, description }) => `${quoted(route)}: ${data(description, '    ')}`);
    return `/** A backend that remembers writes: \`provideGrappaMock({ routes: ${fake}() })\`. It takes a seed or settings for each list. */
export const ${fake} = /* @__PURE__ */ documentFake<${items.length ? `{\n${items.join('')}}` : 'object'}>({
  base: ${quoted(base)},
  mocks: ${mocks},
  contract: ${contract},
  collections: ${enclosed('{}', entries, '  ', 0)},
});
`;
  }

  private operations(): string {
    const siblings = siblingsOf([...this.names.keys()]);
    const entries = [...this.names].map(([member, name]) => {
      const { input, result } = member;
      const value = {
        route: this.routes.get(member),
        base: this.backend.base || undefined,
        except: siblings.get(member),
      };
      const args = input ? `[input${input.isOptional ? '?' : ''}: ${this.type(input.schema, input.view)}]` : '[]';
      const body = member.operation.result.format === 'file' ? 'Blob | string' : this.type(result, 'response');
      return `${valueKey(name)}: ${data(value, '  ')} as Operation<${body}, ${args}>`;
    });
    return `/** Each operation, for \`on\`. */\nexport const operations = ${enclosed('{}', entries, '', 0)};\n`;
  }

  private samples(documentSize: number): string[] {
    const samplers = new Map<View, Sampler>();
    return this.api.types.flatMap(({ name, named, view }) => {
      if (!isRecord(named.schema)) return [];
      if (!samplers.has(view)) samplers.set(view, new Sampler(view, documentSize, this.backend));
      const sample = data(samplers.get(view)!.sample({ kind: 'reference', to: named }).value ?? {}, '');
      return `export const mock${name} = /* @__PURE__ */ sampleOf(schemas.${name}Schema, () => (${sample}));\n`;
    });
  }

  private type(schema: Schema, view: View): string {
    const nameOf = (named: Named, from: View): string => {
      const name = this.api.typeNames.find(named, from);
      this.usesTypes ||= !!name;
      return name ? `types.${name}` : 'object';
    };
    const printer = new TypePrinter({ ...this.style, view, nameOf });
    return schema.kind === 'struct' && view !== 'response' ? printer.line(schema) : printer.print(schema, '  ');
  }
}
