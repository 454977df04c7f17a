import { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { readSource, Source } from '../../source/sources';
import { moduleUsesIn, namesOf, rewrite, unconverted } from './imports';
import { GRAPPA, isFrom, JWT } from './names';
import { likeJwt, Provider, textOf } from './providers';
import { Scope } from './scope';
import { stopsAt } from './stops';
import { callsOf, Edit, edited, Finding, parse } from '../../source/syntax';
import { tokenOrigins } from './token-origins';

export interface Conversion {
  /** The paths of the files whose imports have changed. */
  readonly moved: readonly string[];
  /** What takes over from grappa-jwt, if a client has used that. */
  readonly auth?: Provider;
}

const MAY_MATTER_TO_THE_TOKEN = /\b(class|provideAuth)\b/;

/** Rewrites the imports, and stops the build at whatever would else stop working in silence. */
export function convert(tree: Tree, { sources, addOns }: Scope): Conversion {
  const users = sources.filter(({ text }) => [GRAPPA, ...addOns].some((name) => text.includes(name)));
  const hasJwt = users.map(parse).some(takesJwtDecorator);
  const moved = change(tree, users, (file) => moduleUsesIn(file).flatMap((use) => rewrite(use, addOns)));
  change(tree, users, (file) =>
    stopsAt(
      file,
      moduleUsesIn(file).flatMap((use) => unconverted(use, addOns)),
    ),
  );
  return { moved, auth: hasJwt ? takeOverFromJwt(tree, sources) : undefined };
}

function takeOverFromJwt(tree: Tree, sources: readonly Source[]): Provider {
  const concerned = sources.filter(({ text }) => MAY_MATTER_TO_THE_TOKEN.test(text));
  const files = concerned.map(({ path }) => parse(readSource(tree, path)));
  const { origins, unknown } = tokenOrigins(files);
  const isConfigured = sources.some(({ text }) => /\bGrappaJwtConfigToken\b/.test(text));
  const auth = likeJwt(isConfigured, origins);

  const findings = [...unknown, ...files.flatMap((file) => otherSessions(file, auth, origins))];
  change(tree, concerned, (file) =>
    stopsAt(
      file,
      findings.filter(({ node }) => node.getSourceFile().fileName === file.fileName),
    ),
  );
  return auth;
}

/** Each `provideAuth` that is there already, and would not send what grappa-jwt has. */
function otherSessions(file: ts.SourceFile, auth: Provider, origins: readonly string[]): Finding[] {
  const isAlike = (text: string): boolean =>
    /SessionManagerService|GRAPPA-JWT/.test(text) && origins.every((origin) => text.includes(origin));
  return callsOf(file, 'provideAuth')
    .filter((call) => !isAlike(call.getText()))
    .map((node) => ({ node, message: `The clients that used grappa-jwt need ${textOf(auth)}.` }));
}

/** Edits the files as they are now, and gives the paths of those that it changed. */
function change(tree: Tree, sources: readonly Source[], editsFor: (file: ts.SourceFile) => Edit[]): string[] {
  const changed: string[] = [];
  for (const { path } of sources) {
    const source = readSource(tree, path);
    const edits = editsFor(parse(source));
    if (!edits.length) continue;
    tree.overwrite(path, Buffer.from(edited(source.text, edits), source.encoding));
    changed.push(path);
  }
  return changed;
}

function takesJwtDecorator(file: ts.SourceFile): boolean {
  return moduleUsesIn(file).some(
    (use) => isFrom(use.module.text, JWT) && (!use.list || namesOf(use).includes('Authenticate')),
  );
}
