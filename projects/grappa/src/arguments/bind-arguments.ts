import { fail } from 'ngx-grappa/internal';
import { Bound } from '../contract/signature';
import { isQueryOperator } from '../template/operators';
import { explain } from '../values/explain';
import { isBinary, isRecord, Values } from '../values/kind';
import { toRecord } from '../values/record';
import { Roles } from './roles';
import { UrlPlan } from './url-plan';

declare const ngDevMode: boolean;

/** The query and the body that the arguments give by their roles. */
export function bindArguments(urlPlan: UrlPlan, roles: Roles, args: readonly unknown[]): Bound {
  const bound: Bound = {
    params: roles.query === undefined ? undefined : queryOf(args[roles.query]),
    body: roles.body === undefined ? undefined : args[roles.body],
  };
  // An argument that fills {?size} is nearer than the options' `size`, which a nullish entry removes.
  for (const { name, operator } of urlPlan.variables) {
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
