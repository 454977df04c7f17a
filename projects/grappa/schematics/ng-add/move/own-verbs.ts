import ts from 'typescript';
import { endpointsOf } from '../../source/syntax';

/**
 * The decorators of a member that may be a verb in a wrapper of the app's own, or under another name. Outside a class
 * that is known to be a client, only a member that has an endpoint's type counts.
 */
export function ownVerbsOf(member: ts.ClassElement, isInClient: boolean): ts.Expression[] {
  if (!ts.isPropertyDeclaration(member) || endpointsOf(member).length) return [];
  if (!isInClient && !hasEndpointType(member)) return [];
  return (ts.getDecorators(member) ?? []).map(({ expression }) => expression).filter((one) => !isAngulars(one));
}

function hasEndpointType({ type }: ts.PropertyDeclaration): boolean {
  return !!type && ts.isFunctionTypeNode(type) && /\bObservable\b/.test(type.type.getText());
}

function isAngulars(decorator: ts.Expression): boolean {
  const [name] = decorator.getText().split(/[.(<\s]/);
  return decorator
    .getSourceFile()
    .statements.filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => /^['"]@angular\//.test(moduleSpecifier.getText()))
    .some(({ importClause }) => localNamesOf(importClause?.namedBindings).includes(name));
}

function localNamesOf(bindings: ts.NamedImportBindings | undefined): string[] {
  if (!bindings) return [];
  return ts.isNamedImports(bindings) ? bindings.elements.map(({ name }) => name.text) : [bindings.name.text];
}
