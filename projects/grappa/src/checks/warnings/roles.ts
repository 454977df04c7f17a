import { unusedArguments, unusedProperties } from '../../arguments/left-over';
import { RestRequest } from '../../contract/call';
import { expectsBody } from '../../contract/methods';
import { placeFor, readByOptions } from '../../request/check-write';
import { Reading } from '../../request/draft/draft';
import { Plan } from '../../request/request-plan';
import { isObject, isRecord, kindOf } from '../../values/kind';
import { isValueObject, simplify } from '../../values/simplify';
import { MemberLog } from './member-log';

/** Finds arguments that got a role which was hardly meant. */
export function warnOfRoles(plan: Plan, request: RestRequest, reading: Reading, log: MemberLog): void {
  warnOfGuessedBody(plan, request, reading, log);
  warnOfRecordInVariable(request, reading, log);
}

/** Finds arguments and properties that got no role. */
export function warnOfUnused(plan: Plan, request: RestRequest, reading: Reading, log: MemberLog): void {
  warnOfUnusedArguments(plan, request, reading, log);
  warnOfUnusedProperties(plan, request, reading, log);
}

function warnOfGuessedBody(
  { signature }: Plan,
  { args, body }: RestRequest,
  { roles, clues }: Reading,
  log: MemberLog,
): void {
  const index = roles.body;
  if (index === undefined || signature.body !== undefined || body == null || body !== args[index]) return;
  if (roles.placed.includes(index)) {
    if (isObject(body) && !(body instanceof Date) && !isValueObject(body)) return;
    log.warn(
      'variable as body',
      `argument ${index} fills {${index}}, and is also sent as the body. Add { emptyBody: true }, or { body: ${index} } if that is meant.`,
    );
  } else if (index === 1 && clues.callback && log.startedAtZero) {
    log.warn(
      'index as body',
      'the body is the number in argument 1, which looks like the index that switchMap() and its kin pass. Write (value) => client.member(value), or declare the body with { body: 0 } or { body: 1 }.',
    );
  }
}

function warnOfRecordInVariable(
  { method, args, body }: RestRequest,
  { urlPlan, roles }: Reading,
  log: MemberLog,
): void {
  for (const { name, explode, inPath, operator } of urlPlan.variables) {
    const value = roles.variables[name];
    const simple = kindOf(value) === 'primitive' ? value : simplify(value);
    if (explode || !isRecord(simple) || operator === ';') continue;
    // In a query, k,v is a style that some APIs ask for. It is a mistake when the record was meant for something else.
    const isQuery = roles.query !== undefined && value === args[roles.query];
    const isMissedBody = expectsBody(method) && body === undefined && value === args.at(-1);
    if (!inPath && !isQuery && !isMissedBody) continue;
    const remedy = inPath
      ? 'Pass one of its properties, name that property in the template, or give the class a toString().'
      : `Pass undefined for {${name}} before it.`;
    log.warn(`record in ${name}`, `{${name}} gets a record, which goes into the URL as "key,value". ${remedy}`);
  }
}

function warnOfUnusedArguments(plan: Plan, { args }: RestRequest, reading: Reading, log: MemberLog): void {
  if (reading.clues.callback && (args.length === 3 || log.mayBeIndex(args[1]))) return;
  const read = readByOptions(plan);
  for (const index of unusedArguments(args, reading).filter((unused) => unused >= read)) {
    const remedy = `Use it in the template as {${index}}, or declare it with { query: ${index} } or { body: ${index} }.`;
    log.warn(`argument ${index}`, `argument ${index} goes nowhere, and is not sent. ${remedy}`);
  }
}

function warnOfUnusedProperties(plan: Plan, request: RestRequest, reading: Reading, log: MemberLog): void {
  const index = reading.roles.names ?? 0;
  const [unused] = readByOptions(plan) > index ? [] : unusedProperties(plan.signature, request, reading);
  if (unused === undefined) return;
  log.warn(
    'property',
    `the property "${unused}" of argument ${index} goes nowhere, and is not sent. ${placeFor(plan)}`,
  );
}
