import ts from 'typescript';
import { Source } from './sources';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Something that the user has to see to. */
export interface Finding {
  readonly node: ts.Node;
  readonly message: string;
}

export function parse({ path, text }: Source): ts.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

export function nodesIn(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return nodes;
}

/** No two edits may overlap. */
export function edited(text: string, edits: readonly Edit[]): string {
  return [...edits]
    .sort((a, b) => b.start - a.start || b.end - a.end)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

export function lineBreakOf({ text }: ts.SourceFile): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? '\n';
}

export function lineOf(file: ts.SourceFile, position: number): number {
  return file.getLineAndCharacterOfPosition(position).line + 1;
}

/** The name that `Name`, `alias` or `namespace.Name` has in the module that it comes from. */
export function nameOf(expression: ts.Expression): string | undefined {
  if (ts.isPropertyAccessExpression(expression)) return expression.name.text;
  if (!ts.isIdentifier(expression)) return undefined;
  const imported = expression
    .getSourceFile()
    .statements.filter(ts.isImportDeclaration)
    .flatMap(({ importClause }) => {
      const bindings = importClause?.namedBindings;
      return bindings && ts.isNamedImports(bindings) ? [...bindings.elements] : [];
    })
    .find(({ name }) => name.text === expression.text);
  return imported?.propertyName?.text ?? expression.text;
}

/** The calls among a class's or a member's decorators that have one of these names. */
export function decoratorsOf(node: ts.Node, ...names: string[]): ts.CallExpression[] {
  return ((ts.canHaveDecorators(node) && ts.getDecorators(node)) || [])
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .filter(({ expression }) => names.includes(nameOf(expression) ?? ''));
}

export function callsOf(file: ts.SourceFile, name: string): ts.CallExpression[] {
  return nodesIn(file)
    .filter(ts.isCallExpression)
    .filter(({ expression }) => nameOf(expression) === name);
}

export function endpointsOf(node: ts.Node): ts.CallExpression[] {
  return decoratorsOf(node, 'GET', 'POST', 'PUT', 'PATCH', 'DELETE');
}

/** Each `request.name` in a before-filter, whatever it calls its request. */
export function requestPropertiesOf(member: ts.Node): ts.PropertyAccessExpression[] {
  if (!ts.isMethodDeclaration(member) || !decoratorsOf(member, 'BeforeRequest').length) return [];
  const request = member.parameters[0]?.name.getText();
  return nodesIn(member)
    .filter(ts.isPropertyAccessExpression)
    .filter(({ expression }) => expression.getText() === request);
}
