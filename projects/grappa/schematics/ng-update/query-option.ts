import ts from 'typescript';
import { callsOf, Edit, lineBreakOf, nameOf, nodesIn } from '../source/syntax';

const AUTH = 'ngx-grappa/auth';

interface QueryEdits {
  readonly edits: Edit[];
  /** Options that this file does not spell out. */
  readonly unread: ts.Node[];
}

/** Turns `query: 'name'` into `query: inQuery('name')` in each object that is known to be options of `provideAuth`. */
export function queryEdits(file: ts.SourceFile): QueryEdits {
  const imports = file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text === AUTH);
  if (!imports.length) return { edits: [], unread: [] };

  const given = [...callsOf(file, 'provideAuth').flatMap((call) => call.arguments.slice(0, 1)), ...typedOptions(file)];
  const parts = [...new Set(given.flatMap((options) => partsOf(options)))];
  const { name, edits: importEdits } = importOf(file, imports);
  const edits = parts
    .filter(ts.isObjectLiteralExpression)
    .flatMap(({ properties }) => [...properties])
    .filter((property) => property.name && /^['"]?query['"]?$/.test(property.name.getText()))
    .flatMap((property) => wrap(property, name));
  const unread = parts.filter((part) => !ts.isObjectLiteralExpression(part) && !isUndefined(part));
  return { edits: edits.length ? [...edits, ...importEdits] : [], unread };
}

function typedOptions(file: ts.SourceFile): ts.Expression[] {
  const isOptions = (type: ts.TypeNode | undefined): boolean =>
    /^(Partial<|Readonly<)?(\w+\.)?AuthOptions>?$/.test(type?.getText() ?? '');
  return nodesIn(file).flatMap((node) => {
    if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) {
      return node.initializer && isOptions(node.type) ? [node.initializer] : [];
    }
    if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) return isOptions(node.type) ? [node.expression] : [];
    const owner = ts.isReturnStatement(node) ? ts.findAncestor(node, ts.isFunctionLike) : undefined;
    if (owner && isOptions(owner.type)) return (node as ts.ReturnStatement).expression ?? [];
    return ts.isArrowFunction(node) && isOptions(node.type) && !ts.isBlock(node.body) ? [node.body] : [];
  });
}

/** The expressions that options are made of, through conditions, spreads and the file's own constants. */
function partsOf(node: ts.Expression, outer: readonly ts.Node[] = []): ts.Expression[] {
  if (outer.includes(node)) return [];
  const inner = (part: ts.Expression): ts.Expression[] => partsOf(part, [...outer, node]);
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) {
    return inner(node.expression);
  }
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(inner);
  if (ts.isObjectLiteralExpression(node)) {
    return [node, ...node.properties.filter(ts.isSpreadAssignment).flatMap(({ expression }) => inner(expression))];
  }
  const value = ts.isIdentifier(node) && valueOf(node);
  return value ? inner(value) : [node];
}

/** Without a type checker, a name is known only if the file declares it once. */
function valueOf(name: ts.Identifier): ts.Expression | undefined {
  const declarations = nodesIn(name.getSourceFile())
    .filter((node) => ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isImportSpecifier(node))
    .filter((declaration) => declaration.name.getText() === name.text);
  const [only] = declarations;
  return declarations.length === 1 && ts.isVariableDeclaration(only) ? only.initializer : undefined;
}

function wrap(property: ts.ObjectLiteralElementLike, inQuery: string): Edit[] {
  const around = (value: ts.Expression, key = ''): Edit[] => {
    if (ts.isConditionalExpression(value)) return [...around(value.whenTrue), ...around(value.whenFalse)];
    const known = (ts.isIdentifier(value) && valueOf(value)) || value;
    if (isUndefined(known) || (ts.isCallExpression(known) && nameOf(known.expression) === 'inQuery')) return [];
    return [{ start: value.getStart(), end: value.end, text: `${key}${inQuery}(${value.getText()})` }];
  };
  if (ts.isShorthandPropertyAssignment(property)) return around(property.name, 'query: ');
  return ts.isPropertyAssignment(property) ? around(property.initializer) : [];
}

function isUndefined(node: ts.Node): boolean {
  return node.getText() === 'undefined';
}

/** How the file can name `inQuery`, and the edits that this takes. */
function importOf(file: ts.SourceFile, imports: readonly ts.ImportDeclaration[]): { name: string; edits: Edit[] } {
  const bindings = imports.flatMap(
    ({ importClause }) => (!importClause?.isTypeOnly && importClause?.namedBindings) || [],
  );
  const namespace = bindings.find(ts.isNamespaceImport);
  if (namespace) return { name: `${namespace.name.text}.inQuery`, edits: [] };
  const listed = bindings.filter(ts.isNamedImports).flatMap(({ elements }) => [...elements]);
  const known = listed.find(({ propertyName, name }) => (propertyName ?? name).text === 'inQuery');
  if (known) return { name: known.name.text, edits: [] };

  const isTaken = nodesIn(file).some((node) => ts.isIdentifier(node) && node.text === 'inQuery');
  const [name, specifier] = isTaken ? ['tokenInQuery', 'inQuery as tokenInQuery'] : ['inQuery', 'inQuery'];
  const start = (listed[0] ?? imports[0]).getStart();
  const text = listed.length ? `${specifier}, ` : `import { ${specifier} } from '${AUTH}';${lineBreakOf(file)}`;
  return { name, edits: [{ start, end: start, text }] };
}
