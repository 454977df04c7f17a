import { RestRequest } from '../contract/call';
import { RestOptions } from '../contract/options';
import { fail } from '../errors/fail';
import { Bound, Endpoint } from '../registry/declarations';
import { assign, isRecord, toRecord, Values } from '../values/text';
import { Route } from './route';

declare const ngDevMode: boolean;

/** Works out the query, headers and body that the arguments give. */
export function bindArguments(
  { endpoint, options }: { endpoint: Endpoint; options: RestOptions },
  route: Route,
  { args, method, emptyBody }: Pick<RestRequest, 'args' | 'method' | 'emptyBody'>,
): Bound {
  const bound: Bound = { params: undefined, headers: undefined, body: undefined };
  const parameters = endpoint.member?.parameters;
  let last = args.length - 1;
  while (parameters?.taken.includes(last)) last--;
  const inUrl = (index: number): boolean =>
    route.slots.some((slot) => slot.index === index && !(slot.free && namesSource(options.pathParams, args)));

  const queryIndex = options.query === true ? last : options.query;
  const query = typeof queryIndex === 'number' ? args[queryIndex] : undefined;
  if (isRecord(query)) bound.params = assign({}, toRecord(query));
  // With an optional query left out, the last argument is one of the path's.
  else if (query != null && !inUrl(queryIndex as number)) {
    fail('argument', 'the query is not a record.', ngDevMode && 'Pass a record, HttpParams, URLSearchParams or a Map.');
  }

  if (options.body !== undefined) {
    if (!/^(GET|HEAD)$/i.test(method)) bound.body = args[options.body];
  } else if (method !== 'GET' && /^(POST|PUT|PATCH)$/i.test(method) && !(route.named && inUrl(last))) {
    bound.body = args[last];
  }
  parameters?.bind(
    args,
    route.variables.map(({ name }) => name),
    bound,
  );
  if (emptyBody) bound.body = undefined;
  return bound;
}

/** The value of each variable of the route. */
export function bindVariables({ options }: { options: RestOptions }, route: Route, args: readonly unknown[]): Values {
  const source = route.named && namesSource(options.pathParams, args);
  const variables: Values = {};
  for (const { name, index, free } of route.slots) {
    // A getter of a model counts, but `{constructor}` must not find Object's.
    variables[name] =
      free && source ? (name in {} && !Object.hasOwn(source, name) ? undefined : source[name]) : args[index];
  }
  return variables;
}

/** The record whose properties fill the free names, when they are not filled by position. */
function namesSource(index: number | undefined, args: readonly unknown[]): Values | undefined {
  const source = args[index ?? 0];
  return isRecord(source) ? source : index === undefined ? undefined : {};
}
