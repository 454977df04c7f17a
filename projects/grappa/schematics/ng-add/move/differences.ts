import ts from 'typescript';
import { goneFromNamespace } from './imports';
import { endpointsOf, Finding, nodesIn, requestPropertiesOf } from '../../source/syntax';

const GONE_FROM_REQUEST = new Map([
  ['classDescriptor', 'request.classDescriptor is gone: use `this`, or REST_CALL in an interceptor.'],
  ['reportProgress', 'request.reportProgress is gone: set that option on the endpoint, or with withOptions().'],
]);

/** A variable that Grappa sent as text. */
const NEW_VARIABLE = /\{(?!\d+\})[^}]*\}|(?<=^|\/):[A-Za-z_]\w*/;

/** Where a file that was written for Grappa means something else here. */
export function differencesIn(file: ts.SourceFile): Finding[] {
  const nodes = nodesIn(file);
  return [
    ...goneFromNamespace(file),
    ...nodes.flatMap(requestPropertiesOf).flatMap(goneFromRequest),
    ...nodes
      .flatMap(endpointsOf)
      .flatMap(({ arguments: [template, options] }) => [...newVariable(template), ...falseThatMeantTrue(options)]),
  ];
}

function goneFromRequest(node: ts.PropertyAccessExpression): Finding[] {
  const message = GONE_FROM_REQUEST.get(node.name.text);
  return message ? [{ node, message }] : [];
}

function newVariable(node: ts.Expression | undefined): Finding[] {
  const [found] = (node && ts.isStringLiteralLike(node) && NEW_VARIABLE.exec(node.text)) || [];
  if (!node || !found) return [];
  const remedy = found.startsWith(':') ? 'put a backslash before the colon' : 'write %7B and %7D for the braces';
  return [{ node, message: `"${found}" is a variable here. If Grappa was meant to send it as text, ${remedy}.` }];
}

function falseThatMeantTrue(options: ts.Expression | undefined): Finding[] {
  if (!options || !ts.isObjectLiteralExpression(options)) return [];
  return options.properties
    .filter(ts.isPropertyAssignment)
    .filter(({ name }) => /^\W?(query|emptyBody)\W?$/.test(name.getText()))
    .filter(({ initializer }) => initializer.kind === ts.SyntaxKind.FalseKeyword)
    .map((node) => ({ node, message: `Grappa took "${node.getText()}" for true. Write true to send the same.` }));
}
