import { mayHold } from '../model/inspect';
import { Named, Schema, View } from '../model/schema';
import { Member } from '../name/member';
import { NamedApi } from '../name/name-api';
import { operationNames } from '../name/operation-names';
import { RulePrinter } from './rule-printer';
import { templateOf } from './template';
import { enclosed, quoted, valueKey } from './text';
import { ApiStyle } from './type-printer';

// Both files import types and `ngx-grappa/schema` alone, so they load in plain Node.

export function schemasFile({ types, typeNames }: NamedApi, style: ApiStyle): string {
  const constantOf = (named: Named, view: View): string => `${typeNames.nameOf(named, view)}Schema`;
  const declarations = types.map(({ name, named, view }) => {
    const rule = new RulePrinter({ ...style, view, constantOf }).print(named.schema, '');
    // The mark lets a bundler drop the schemas that an app does not import.
    return `export const ${name}Schema: Schema<types.${name}> = /* @__PURE__ */ defineSchema(${rule});\n`;
  });
  const head =
    "import { defineSchema, type Schema } from 'ngx-grappa/schema';\nimport type * as types from './types';\n";
  return [head, ...declarations].join('\n');
}

export function contractFile(api: NamedApi, style: ApiStyle): string {
  const used = new Set<string>();
  const constantOf = (named: Named, view: View): string | undefined => {
    const name = api.typeNames.find(named, view);
    if (name) used.add(`${name}Schema`);
    return name && `${name}Schema`;
  };
  const ruleOf: RuleOf = (schema, view, indent) =>
    new RulePrinter({ ...style, view, constantOf }).print(schema, indent);
  const operations = [...operationNames(api.classes)].map(([member, name]) => operationOf(member, name, ruleOf));
  return `import { type ApiContract, defineContract } from 'ngx-grappa/schema';
${used.size ? `import ${enclosed('{}', [...used].sort(), '', 90)} from './schemas';\n` : ''}
/** What the document promises of each operation: \`Contract(${api.contract})\`. */
export const ${api.contract}: ApiContract = /* @__PURE__ */ defineContract({
  operations: ${enclosed('[]', operations, '  ', 0)},
});
`;
}

type RuleOf = (schema: Schema, view: View, indent: string) => string;

function operationOf(member: Member, name: string, ruleOf: RuleOf): string {
  const { operation, input, body, result, error } = member;
  const indent = '      ';
  // A body that has a type of its own is not spelled out again.
  const named = new Map([
    [operation.result.schema, result],
    [operation.error, error],
  ]);
  const responses = [...operation.responses].map(([status, schema]) => {
    const key = /^\d+$/.test(status) ? status : valueKey(status.replace(/xx$/, 'XX'));
    return `${key}: ${ruleOf(named.get(schema) ?? schema, 'response', `${indent}  `)}`;
  });
  const plain = operation.parameters
    .filter((parameter) => member.keys.get(parameter) === parameter.name)
    .filter(({ style = 'explode', schema }) => style === 'explode' && !mayHold(schema, 'struct'));
  const query = plain.filter(({ place }) => place === 'query').map(({ name }) => quoted(name));
  const headers = plain
    .filter(({ place, schema }) => place === 'header' && !mayHold(schema, 'list'))
    .map(({ name }) => quoted(name));
  const takesJson = operation.body?.format === 'json' || !!operation.body?.orJson;
  const entries = [
    `name: ${quoted(name)}`,
    name !== member.name && `member: ${quoted(member.name)}`,
    `method: ${quoted(operation.method)}`,
    `template: ${quoted(templateOf(member))}`,
    input && `input: ${ruleOf(input.schema, input.view, indent)}`,
    query.length > 0 && `query: ${enclosed('[]', query, indent, 100)}`,
    headers.length > 0 && `headers: ${enclosed('[]', headers, indent, 100)}`,
    takesJson && `body: ${ruleOf(body!, input!.view, indent)}`,
    `responses: ${enclosed('{}', responses, indent, 100)}`,
  ];
  return enclosed('{}', entries.filter((entry) => !!entry) as string[], '    ');
}
