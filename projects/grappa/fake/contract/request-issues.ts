import { ApiContract, ɵRule as Rule } from 'ngx-grappa/schema';
import { splitPath } from '../match/url-forms';
import { Fields, groupFields } from '../request/fields';
import { Incoming } from '../request/incoming';
import { Check, fitsBy, fromTextBy, itemsOf, propertyOf, Shape, shapesOf } from './shapes';

export type ContractOperation = ApiContract['operations'][number];
export type Issues = ReturnType<Check>;

/** The issues of each part of a request. */
export type RequestIssues = Record<'path' | 'query' | 'header' | 'body', Issues>;

/** What is wrong with a request as a server reads it. */
export function requestIssues(check: Check, operation: ContractOperation, incoming: Incoming): RequestIssues {
  const { input, query = [], headers = [] } = operation;
  const [shape] = shapesOf(input);
  const variables = variablesIn(operation, incoming);
  const plainVariables = Object.keys(variables).filter((name) => isPlain(shape?.properties.get(name)));
  const sentHeaders = Object.fromEntries(headers.map((name) => [name, incoming.request.headers[name]]));
  return {
    path: textIssues(check, variables, plainVariables, shape),
    query: textIssues(check, incoming.request.params, query, shape),
    header: textIssues(check, sentHeaders, headers, shape),
    body: bodyIssues(check, operation, incoming),
  };
}

/** Checks values that have travelled as text. `null` cannot travel so, and a value that allows it may be missing. */
function textIssues(check: Check, sent: Fields, names: readonly string[], shape: Shape | undefined): Issues {
  const ruleOf = (name: string): Rule => shape?.properties.get(name) ?? 'any';
  const given = names.filter((name) => Object.hasOwn(sent, name) && sent[name] !== undefined);
  return check(
    Object.fromEntries(given.map((name) => [name, fromTextBy(check, sent[name], ruleOf(name))])),
    {
      type: 'object',
      properties: Object.fromEntries(names.map((name) => [name, ruleOf(name)])),
      required: names.filter((name) => shape?.required.includes(name) && !fitsBy(check, null, ruleOf(name))),
    },
    true,
  );
}

/** The variables that are a whole segment. They are counted from the end, as the URL may start with any base. */
function variablesIn({ template }: ContractOperation, { forms: [{ segments }] }: Incoming): Fields {
  if (template.includes('{+')) return {};
  const declared = splitPath(template.split('?')[0].replace(/\/$/, '')).reverse();
  const sent = segments.slice(0, segments.at(-1) ? undefined : -1).reverse();
  const variables = declared.map((segment, index) => [/^\{(\w+)\}$/.exec(segment)?.[1], sent[index]]);
  return Object.fromEntries(variables.filter(([name]) => name));
}

function bodyIssues(
  check: Check,
  { input, body: asJson }: ContractOperation,
  { request: { body }, isForm }: Incoming,
): Issues {
  if (isForm) {
    // A list or an object has several forms there, and a union does not say which variant was meant.
    const [shape, ...others] = shapesOf(propertyOf(input, 'body'));
    const names = shape && !others.length ? [...shape.properties].filter(([, rule]) => isPlain(rule)) : [];
    const fields = body instanceof FormData ? groupFields(body) : (body ?? {});
    return textIssues(
      check,
      fields,
      names.map(([name]) => name),
      shape,
    );
  }
  if (body !== null) return asJson ? check(body, asJson, true) : [];
  return shapesOf(input)[0]?.required.includes('body') ? [{ path: [], message: 'Is required' }] : [];
}

function isPlain(rule: Rule | undefined): boolean {
  return !!rule && !itemsOf(rule) && !shapesOf(rule).length;
}
