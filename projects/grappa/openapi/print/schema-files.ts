import type { ɵRule as Rule } from 'ngx-grappa/schema';
import { contractOf } from '../describe/contract';
import { Rules } from '../describe/rules';
import { Named, View } from '../model/schema';
import { NamedApi } from '../name/name-api';
import { asCode, data, enclosed } from './text';
import { ApiStyle } from './type-printer';

// Both files import types and `ngx-grappa/schema` alone, so they load in plain Node.

export function schemasFile({ types, typeNames }: NamedApi, style: ApiStyle): string {
  const referenceTo = (named: Named, view: View): Rule => asCode(`() => ${typeNames.nameOf(named, view)}Schema`);
  const declarations = types.map(({ name, named, view }) => {
    const rule = data(new Rules({ ...style, view, referenceTo }).of(named.schema), '');
    // The mark lets a bundler drop the schemas that an app does not import.
    return `export const ${name}Schema: Schema<types.${name}> = /* @__PURE__ */ defineSchema(${rule});\n`;
  });
  const head =
    "import { defineSchema, type Schema } from 'ngx-grappa/schema';\nimport type * as types from './types';\n";
  return [head, ...declarations].join('\n');
}

export function contractFile(api: NamedApi, style: ApiStyle): string {
  const used = new Set<string>();
  const referenceTo = (named: Named, view: View): Rule | undefined => {
    const name = api.typeNames.find(named, view);
    if (!name) return undefined;
    used.add(`${name}Schema`);
    return asCode(`() => ${name}Schema`);
  };
  const operations = contractOf(api, { ...style, referenceTo }).operations.map((one) => data(one, '    '));
  return `import { type ApiContract, defineContract } from 'ngx-grappa/schema';
${used.size ? `import ${enclosed('{}', [...used].sort(), '', 90)} from './schemas';\n` : ''}
/** What the document promises of each operation: \`Contract(${api.contract})\`. */
export const ${api.contract}: ApiContract = /* @__PURE__ */ defineContract({
  operations: ${enclosed('[]', operations, '  ', 0)},
});
`;
}
