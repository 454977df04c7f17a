import { Bound, CallInput, Signature } from '../contract/signature';
import { fail } from '../errors/fail';
import { isQueryOperator } from '../template/operators';
import { explain } from '../values/explain';
import { isBinary, isRecord, Values } from '../values/kind';
import { toRecord } from '../values/record';
import { Roles } from './roles';
import { Route } from './route';

declare const ngDevMode: boolean;

/** The query, headers and body that the arguments give. */
export function bindArguments({ binder }: Signature, route: Route, roles: Roles, call: CallInput): Bound {
  const { args } = call;
  const bound: Bound = {
    params: roles.query === undefined ? undefined : queryOf(args[roles.query]),
    headers: undefined,
    body: roles.body === undefined ? undefined : args[roles.body],
  };
  binder?.bind(call, route.variables, bound);
  if (call.emptyBody) bound.body = undefined;

  // An argument that fills {?size} is nearer than the options' `size`, which a nullish entry removes.
  for (const { name, operator } of route.variables) {
    if (isQueryOperator(operator) && roles.variables[name] != null) {
      bound.params = { [name]: undefined, ...bound.params };
    }
  }
  return bound;
}

function queryOf(value: unknown): Values | undefined {
  // A file is the body of an upload whose optional query was left out.
  if (value == null || isBinary(value)) return undefined;
  if (!isRecord(value)) {
    fail(
      'argument',
      'the query is not a record.',
      ngDevMode && explain(value, 'Pass a record, HttpParams, URLSearchParams or a Map.'),
    );
  }
  return toRecord(value);
}
