import ts from 'typescript';
import { CORE, Fate, fateOf, GRAPPA, isFrom } from './names';
import { Edit, Finding, lineBreakOf, nodesIn } from '../../source/syntax';

type NameList = ts.NamedImports | ts.NamedExports;
type Listed = ts.ImportSpecifier | ts.ExportSpecifier;

/** One place where a file names a module. */
export interface ModuleUse {
  readonly module: ts.StringLiteralLike;
  /** Absent where the whole module is meant. */
  readonly list?: NameList;
}

const LOADS_A_MODULE = /^(import|require|(jest|vi)\.\w+)$/;

export function moduleUsesIn(file: ts.SourceFile): ModuleUse[] {
  return nodesIn(file)
    .filter(ts.isStringLiteralLike)
    .filter(namesAModule)
    .map((module) => ({ module, list: listOf(module.parent) }));
}

/** As the module exports them. */
export function namesOf({ list }: ModuleUse): string[] {
  return (list?.elements ?? ([] as readonly Listed[])).map(exportedName);
}

/** Points each name at its new module. A statement whose names part ways becomes several. */
export function rewrite(use: ModuleUse, addOns: readonly string[]): Edit[] {
  const { module, list } = use;
  const targets = fatesOf(use, addOns).map(({ to = module.text }) => to);
  const modules = [...new Set(targets)];
  if (list && modules.length > 1) return [split(module, list, targets)];
  const [only] = modules;
  return only === module.text ? [] : [{ start: module.getStart() + 1, end: module.end - 1, text: only }];
}

/** What a file takes from a module, and which no longer works. */
export function unconverted(use: ModuleUse, addOns: readonly string[]): Finding[] {
  return fatesOf(use, addOns).flatMap(({ remedy }) =>
    remedy ? [{ node: statementOf(use.module), message: remedy }] : [],
  );
}

/** The `grappa.Registry` of a file that imports all of Grappa under one name. The compiler refuses those by itself. */
export function goneFromNamespace(file: ts.SourceFile): Finding[] {
  const nodes = nodesIn(file);
  const namespaces = nodes
    .filter(ts.isNamespaceImport)
    .filter(({ parent }) => isFrom(parent.parent.moduleSpecifier.getText().slice(1, -1), CORE))
    .map(({ name }) => name.text);
  return nodes
    .filter((node) => ts.isPropertyAccessExpression(node) || ts.isQualifiedName(node))
    .flatMap((node) => {
      const [owner, , name] = node.getChildren().map((part) => part.getText());
      const { remedy } = namespaces.includes(owner) ? fateOf(GRAPPA, name, []) : { remedy: undefined };
      return remedy ? [{ node, message: remedy }] : [];
    });
}

function fatesOf(use: ModuleUse, addOns: readonly string[]): Fate[] {
  const names = namesOf(use);
  return (names.length ? names : [undefined]).map((name) => fateOf(use.module.text, name, addOns));
}

/** Each name keeps the spaces and the comments before it. */
function split(module: ts.StringLiteralLike, list: NameList, targets: readonly string[]): Edit {
  const statement = module.parent;
  const file = statement.getSourceFile();
  const between = (start: number, end: number): string => file.text.slice(start, end);
  const elements: readonly Listed[] = list.elements;
  const closing = between(elements.at(-1)!.end, module.getStart() + 1);

  const statements = [...new Set(targets)].map((target) => {
    const names = elements.filter((_, index) => targets[index] === target).map((name) => name.getFullText());
    const opening = between(statement.getStart(), list.getStart() + 1);
    return `${opening}${names.join(',')}${closing}${target}${between(module.end - 1, statement.end)}`;
  });
  return { start: statement.getStart(), end: statement.end, text: statements.join(lineBreakOf(file)) };
}

function namesAModule(literal: ts.StringLiteralLike): boolean {
  const { parent } = literal;
  if (ts.isCallExpression(parent)) {
    return parent.arguments[0] === literal && LOADS_A_MODULE.test(parent.expression.getText());
  }
  return (
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    (ts.isModuleDeclaration(parent) && parent.name === literal) ||
    (ts.isLiteralTypeNode(parent) && ts.isImportTypeNode(parent.parent))
  );
}

function listOf(statement: ts.Node): NameList | undefined {
  const candidate = ts.isImportDeclaration(statement)
    ? statement.importClause?.namedBindings
    : ts.isExportDeclaration(statement) && statement.exportClause;
  return candidate && (ts.isNamedImports(candidate) || ts.isNamedExports(candidate)) ? candidate : undefined;
}

function exportedName({ propertyName, name }: Listed): string {
  return (propertyName ?? name).text;
}

function statementOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, ts.isStatement) ?? node;
}
