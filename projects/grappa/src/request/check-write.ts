import { fail } from 'ngx-grappa/internal';
import { leftOverOf, RolesOfCall } from '../arguments/left-over';
import { hasRole } from '../arguments/roles';
import { optionFunctions } from '../contract/place';
import { needsValue } from '../template/operators';
import { isFunction, isNested, isRecord, Values } from '../values/kind';
import { findPart, isLost, isWrapper, refuseLoss } from '../values/loss';
import { toRecord } from '../values/record';
import { simplify } from '../values/simplify';
import { refuseUnsafeIntegers } from '../values/unsafe-integer';
import { Draft, READING } from './draft/draft';
import { toPairs } from './pairs';
import { Plan } from './request-plan';

declare const ngDevMode: boolean;

/** Fails if a write would go without some of its data, or reach other items than were meant. */
export function checkWrite(plan: Plan, request: Draft, reading: RolesOfCall): void {
  refuseLeftOver(plan, request, reading);
  const { args, body, params } = request;
  const { roles, urlPlan } = reading;
  // A Promise that is taken apart into its fields, as the query say, leaves no trace in the request.
  const wrapper = args.findIndex((arg, index) => arg !== body && isWrapper(arg) && hasRole(index, roles, args));
  if (wrapper >= 0) refuseLoss({ key: '', value: args[wrapper] }, `argument ${wrapper}`);

  const optional = urlPlan.variables.filter(({ required }) => !required);
  if (optional.length || Object.keys(params).length || roles.query !== undefined) {
    const variables = Object.fromEntries(optional.map(({ name }) => [name, roles.variables[name]]));
    refuseLoss(findPart([params, variables, args[roles.query ?? -1]], isLost), 'the query');
    refuseUnsafeIntegers([params, variables]);
    // A parameter that each call has, such as an API key, is no filter. Only what the arguments give surely is one.
    const givenParams = namesOneItem(reading) ? [] : [request[READING]?.bound.params, withoutConstants(plan, params)];
    for (const given of givenParams) refuseEmptyFilter(plan, [given ?? {}, variables]);
  }
  // With Fields, an OpenAPI document has asked for that form.
  if (!plan.signature.binder?.unplaced) refuseRecordInPath(reading);
}

function refuseLeftOver(plan: Plan, request: Draft, reading: RolesOfCall): void {
  // The option functions are slow to read, so they are asked only once something is left over.
  const leftOver =
    leftOverOf(plan.signature, request, reading) && leftOverOf(plan.signature, request, reading, readByOptions(plan));
  if (!leftOver) return;
  const { index, property, isForIndex } = leftOver;
  if (property !== undefined) {
    fail('argument', `the property "${property}" of argument ${index} goes nowhere.`, ngDevMode && placeFor(plan));
  }
  fail(
    'argument',
    `argument ${index} would not be sent.`,
    ngDevMode &&
      (isForIndex
        ? 'The body would be 0, which looks like the index that switchMap() and its kin pass. Declare the body with { body: 0 }, or with { body: 1 } if the 0 is meant.'
        : `Use it in the template as {${index}}, or declare it with { query: ${index} } or { body: ${index} }. If it is for an interceptor or a feature, declare what the body is, or { emptyBody: true }.`),
  );
}

/** For a development build: what to do with a property that goes nowhere. */
export function placeFor({ signature }: Plan): string {
  return signature.binder?.unplaced
    ? 'Name it in Fields.'
    : 'Add it to the template, or send the whole record with { query: true }.';
}

/** How many arguments the option functions may take. The `length` of one leaves out a rest or a default parameter. */
export function readByOptions({ places }: Plan): number {
  const counts = optionFunctions(places).map((fn) => {
    const [parameters = ''] = /^[^(=]*\([^)]*\)/.exec(Function.prototype.toString.call(fn)) ?? [];
    return /\.\.\.|=/.test(parameters) || /\barguments\b|\[native code\]/.test(`${fn}`) ? Infinity : fn.length;
  });
  return Math.max(0, ...counts);
}

function namesOneItem({ urlPlan: { path } }: RolesOfCall): boolean {
  const last = path.at(path.at(-1) === '/' ? -2 : -1);
  return typeof last === 'object' && needsValue(last.operator);
}

/** What is left comes from the arguments, an option function or a before-filter. */
function withoutConstants({ places }: Plan, params: Values): Values {
  const constants = places.flatMap(({ options }) =>
    isFunction(options.params) ? [] : Object.keys(toRecord(options.params)),
  );
  return Object.fromEntries(Object.entries(params).filter(([name]) => !constants.includes(name)));
}

/** An empty list has no form in a URL, and a write without its filter may mean "all". */
function refuseEmptyFilter({ options }: Plan, filters: readonly Values[]): void {
  const empty = findPart(filters, (part) => Array.isArray(part) && part.every((item) => item == null));
  if (!empty || filters.some((some) => toPairs(some).length)) return;
  // The app's own encoder may have a form for it.
  if (empty.key in filters[0] && options.serializeQuery?.({ [empty.key]: [] })) return;
  fail(
    'argument',
    `"${empty.key}" is an empty list, so the write would go without any filter.`,
    ngDevMode && 'Skip the call when the list is empty. If no filter is meant, pass undefined.',
  );
}

function refuseRecordInPath({ urlPlan, roles }: RolesOfCall): void {
  for (const { name, explode, inPath, operator } of urlPlan.variables) {
    const value = roles.variables[name];
    if (!inPath || explode || operator === ';' || !isRecord(value) || !isNested(simplify(value))) continue;
    fail(
      'argument',
      `path variable {${name}} is a record.`,
      ngDevMode && 'Pass one of its properties, name that property in the template, or give the class a toString().',
    );
  }
}
