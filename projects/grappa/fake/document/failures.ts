import { ɵruleFor } from 'ngx-grappa/schema';
import { RequestIssues } from '../contract/request-issues';
import { itemsOf, propertyOf } from '../contract/shapes';
import { reply, Reply } from '../reply/reply';
import { statusText } from '../reply/status-text';
import { conform } from './conform';
import { fits } from './fits';
import { DocumentedOperation } from './operation';

/** A problem of RFC 9457, cut to what the operation describes for that status. */
export function failure(operation: DocumentedOperation, status: number, message: string, more?: object): Reply {
  const problem = { title: statusText(status), status, detail: message, message, ...more };
  const rule = ɵruleFor(operation.contract, status);
  const sample = operation.description.failures?.[status];
  return reply(status, !rule || fits(problem, rule) ? problem : conform(problem, rule, sample));
}

/** The operation's 422, or else a 400, with the issues in the form that its schema has room for. */
export function refusal(operation: DocumentedOperation, issues: RequestIssues): Reply {
  const status = operation.contract.responses?.[422] ? 422 : 400;
  const all = Object.entries(issues).flatMap(([place, list]) => list.map((issue) => ({ ...issue, place })));
  const lines = all.map(({ place, path, message }) => `${[place, ...path].join('.')}: ${message}`);
  const rule = ɵruleFor(operation.contract, status);
  const isList = (name: string): boolean => !!itemsOf(propertyOf(rule, name));

  const byField = new Map<string, string[]>();
  for (const { path, message } of all) byField.set(path.join('.'), [...(byField.get(path.join('.')) ?? []), message]);
  const listed = all.map(({ path, message }) => ({ field: path.join('.'), message, description: message }));
  return failure(operation, status, lines.join('. '), {
    errors: isList('errors') ? listed : Object.fromEntries(byField),
    ...(isList('detail') && {
      detail: all.map(({ place, path, message }) => ({ loc: [place, ...path], msg: message, type: 'value_error' })),
    }),
  });
}
