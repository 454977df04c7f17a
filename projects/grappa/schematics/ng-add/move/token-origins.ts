import ts from 'typescript';
import { ownVerbsOf } from './own-verbs';
import { decoratorsOf, endpointsOf, Finding, nameOf, nodesIn, requestPropertiesOf } from '../../source/syntax';

// grappa-jwt sends its token anywhere. Here it goes to the origin of a client's base URL, and to those that are listed.

export interface TokenOrigins {
  readonly origins: string[];
  /** The clients that may call an origin which only the running app knows. */
  readonly unknown: Finding[];
}

const ORIGIN = /^https?:\/\/[\w.:[\]-]+(?=[/?#])/i;
const STAYS_ON_THE_PAGE = /^(\/[^/\\]|[\w.-]+\/|[\w.{}-]*\?)/;

const UNKNOWN =
  "The token goes only to the origin of a client's base URL, and this client makes its own URLs: give @RestClient() " +
  "that base, or list the API in provideAuth({ origins }). If the API is on the page's origin, nothing needs fixing.";

export function tokenOrigins(files: readonly ts.SourceFile[]): TokenOrigins {
  const classes = files.flatMap((file) => nodesIn(file).filter(ts.isClassDeclaration));
  const origins = new Set<string>();
  const unknown: Finding[] = [];

  const familyOf = (client: ts.ClassDeclaration): ts.ClassDeclaration[] => [
    ...withAncestors(client, classes, new Set()),
  ];
  const isSigned = (client: ts.ClassDeclaration): boolean => familyOf(client).some((one) => mayBeSigned(one, classes));

  for (const client of classes.filter(isSigned)) {
    const family = familyOf(client);
    // A signed parent has a turn of its own.
    const members = family.filter((one) => one === client || !isSigned(one)).flatMap((one) => [...one.members]);
    const isInClient = family.some(isClient);
    const ownVerbs = members.flatMap((member) => ownVerbsOf(member, isInClient));
    const calls = [...members.flatMap(endpointsOf), ...ownVerbs.filter(ts.isCallExpression)];
    const starts = calls.map(({ arguments: [template] }) => knownStartOf(template));
    for (const start of starts) if (ORIGIN.test(start)) origins.add(ORIGIN.exec(start)![0]);

    const isKnown = starts.every((start) => ORIGIN.test(start) || STAYS_ON_THE_PAGE.test(start));
    if (!family.some(hasBase) && (!isKnown || ownVerbs.length || members.some(setsTemplate))) {
      unknown.push({ node: client, message: UNKNOWN });
    }
  }
  return { origins: [...origins].sort(), unknown };
}

/** Any decorator or parent that is not known here may bring `Authenticate` with it, under whatever name. */
function mayBeSigned(client: ts.ClassDeclaration, classes: readonly ts.ClassDeclaration[]): boolean {
  const decorators = ts.getDecorators(client) ?? [];
  const hasOthers = decorators.length > decoratorsOf(client, 'Injectable', 'RestClient').length;
  return hasOthers || (!!parentOf(client) && !parentsAmong(classes, client).length);
}

function withAncestors(
  client: ts.ClassDeclaration,
  classes: readonly ts.ClassDeclaration[],
  found: Set<ts.ClassDeclaration>,
): Set<ts.ClassDeclaration> {
  found.add(client);
  for (const parent of parentsAmong(classes, client)) if (!found.has(parent)) withAncestors(parent, classes, found);
  return found;
}

/** They are found by their names, so two of one name both count. */
function parentsAmong(classes: readonly ts.ClassDeclaration[], client: ts.ClassDeclaration): ts.ClassDeclaration[] {
  const parent = parentOf(client);
  const name = parent && nameOf(parent);
  return name ? classes.filter((one) => one !== client && one.name?.text === name) : [];
}

function parentOf({ heritageClauses }: ts.ClassDeclaration): ts.Expression | undefined {
  return heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

function isClient(one: ts.ClassDeclaration): boolean {
  return decoratorsOf(one, 'RestClient', 'Authenticate').length > 0 || one.members.flatMap(endpointsOf).length > 0;
}

function hasBase(client: ts.ClassDeclaration): boolean {
  return decoratorsOf(client, 'RestClient').some(
    ({ arguments: [base] }) => !!base && !(ts.isStringLiteralLike(base) && !base.text),
  );
}

function setsTemplate(member: ts.Node): boolean {
  return requestPropertiesOf(member).some(
    (property) =>
      property.name.text === 'endpoint' &&
      ts.isBinaryExpression(property.parent) &&
      property.parent.left === property &&
      property.parent.operatorToken.kind === ts.SyntaxKind.EqualsToken,
  );
}

/** A template's text up to its first expression. Where that is all of it, a `?` marks its end, as in a URL. */
function knownStartOf(template: ts.Expression | undefined): string {
  if (!template) return '?';
  return ts.isStringLiteralLike(template) ? `${template.text}?` : firstTextOf(template);
}

function firstTextOf(expression: ts.Expression): string {
  if (ts.isStringLiteralLike(expression)) return expression.text;
  if (ts.isTemplateExpression(expression)) return expression.head.text;
  const isJoined = ts.isBinaryExpression(expression) && expression.operatorToken.kind === ts.SyntaxKind.PlusToken;
  return isJoined ? firstTextOf(expression.left) : '';
}
