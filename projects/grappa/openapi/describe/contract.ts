import type { ApiContract, ɵRule as Rule } from 'ngx-grappa/schema';
import { mayHold } from '../model/inspect';
import { Schema, View } from '../model/schema';
import { Member } from '../name/member';
import { NamedApi } from '../name/name-api';
import { operationNames } from '../name/operation-names';
import { templateOf } from '../name/template';
import { Rules, RuleStyle } from './rules';

type ContractOperation = ApiContract['operations'][number];
type RuleOf = (schema: Schema, view: View) => Rule;

/** What the document promises of each operation. */
export function contractOf({ classes }: NamedApi, style: Omit<RuleStyle, 'view'>): ApiContract {
  const ruleOf: RuleOf = (schema, view) => new Rules({ ...style, view }).of(schema);
  return { operations: [...operationNames(classes)].map(([member, name]) => operationOf(member, name, ruleOf)) };
}

function operationOf(member: Member, name: string, ruleOf: RuleOf): ContractOperation {
  const { operation, input, body, result, error } = member;
  // A body that has a type of its own is not spelled out again.
  const named = new Map([
    [operation.result.schema, result],
    [operation.error, error],
  ]);
  const responses = [...operation.responses].map(([status, schema]) => [
    status.replace(/xx$/, 'XX'),
    ruleOf(named.get(schema) ?? schema, 'response'),
  ]);
  const plain = operation.parameters
    .filter((parameter) => member.keys.get(parameter) === parameter.name)
    .filter(({ style = 'explode', schema }) => style === 'explode' && !mayHold(schema, 'struct'));
  const query = plain.filter(({ place }) => place === 'query').map(({ name }) => name);
  const headers = plain
    .filter(({ place, schema }) => place === 'header' && !mayHold(schema, 'list'))
    .map(({ name }) => name);
  const takesJson = operation.body?.format === 'json' || !!operation.body?.orJson;
  return {
    name,
    member: name === member.name ? undefined : member.name,
    method: operation.method,
    template: templateOf(member),
    input: input && ruleOf(input.schema, input.view),
    query: query.length ? query : undefined,
    headers: headers.length ? headers : undefined,
    body: takesJson ? ruleOf(body!, input!.view) : undefined,
    responses: Object.fromEntries(responses),
  };
}
