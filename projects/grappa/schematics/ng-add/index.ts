import { DirEntry, Rule, SchematicsException } from '@angular-devkit/schematics';
import { addRootImport, addRootProvider, readWorkspace } from '@schematics/angular/utility';
import { isStandaloneApp } from '@schematics/angular/utility/ng-ast-utils';
import { getMainFilePath } from '@schematics/angular/utility/standalone/util';

const PACKAGE = 'ngx-grappa';
const SET_UP = /^\s*import\s*\{[^}]*\b(GrappaModule|provideGrappa)\b[^}]*\}\s*from\s*['"]ngx-grappa['"]/m;

/** Adds `provideGrappa()` to a standalone app, or `GrappaModule` to an NgModule app, unless either is in use. */
export function ngAdd({ project: given }: { project?: string }): Rule {
  return async (tree, { logger }) => {
    const applications = [...(await readWorkspace(tree)).projects].filter(
      ([, { extensions }]) => extensions['projectType'] === 'application',
    );
    const found = applications.filter(([name]) => (given ?? name) === name);
    if (found.length !== 1) {
      const names = applications.map(([name]) => name).join(', ') || 'none';
      throw new SchematicsException(
        `${given ? `"${given}" is no application. ` : ''}Choose one with --project. The workspace has: ${names}.`,
      );
    }
    const [[name, { root, sourceRoot = `${root}/src` }]] = found;

    const file = fileWithSetUp(tree.getDir(sourceRoot));
    if (file) return logger.info(`${PACKAGE} is already set up in ${file}.`);
    return isStandaloneApp(tree, await getMainFilePath(tree, name))
      ? addRootProvider(name, ({ code, external }) => code`${external('provideGrappa', PACKAGE)}()`)
      : addRootImport(name, ({ code, external }) => code`${external('GrappaModule', PACKAGE)}`);
  };
}

function fileWithSetUp(folder: DirEntry): string | undefined {
  let found: string | undefined;
  folder.visit((path, entry) => {
    if (path.endsWith('.ts') && !path.endsWith('.spec.ts') && SET_UP.test(`${entry?.content}`)) found ??= path;
  });
  return found;
}
