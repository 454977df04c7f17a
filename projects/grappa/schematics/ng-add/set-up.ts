import { Rule } from '@angular-devkit/schematics';
import { addRootImport, addRootProvider } from '@schematics/angular/utility';
import { isStandaloneApp } from '@schematics/angular/utility/ng-ast-utils';
import { getMainFilePath } from '@schematics/angular/utility/standalone/util';
import { Application } from './applications';
import { isTest, sourcesIn } from '../source/sources';

const PACKAGE = 'ngx-grappa';
const SET_UP = /^\s*import\s*\{[^}]*\b(GrappaModule|provideGrappa)\b[^}]*\}\s*from\s*['"]ngx-grappa['"]/m;

/** Adds `provideGrappa()` to a standalone app, or `GrappaModule` to an NgModule app, unless either is in use. */
export function setUp({ name, folder }: Application): Rule {
  return async (tree, { logger }) => {
    const found = sourcesIn(tree, folder).find((source) => !isTest(source) && SET_UP.test(source.text));
    if (found) return logger.info(`${PACKAGE} is already set up in ${found.path}.`);
    return isStandaloneApp(tree, await getMainFilePath(tree, name))
      ? addRootProvider(name, ({ code, external }) => code`${external('provideGrappa', PACKAGE)}()`)
      : addRootImport(name, ({ code, external }) => code`${external('GrappaModule', PACKAGE)}`);
  };
}
