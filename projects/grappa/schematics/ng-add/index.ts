import { chain, Rule, SchematicsException } from '@angular-devkit/schematics';
import { Application, applicationsOf } from './applications';
import { refuseChangesOutside } from '../source/links';
import { moveFromGrappa } from './move/move';
import { scopeOf } from './move/scope';
import { setUp } from './set-up';
import { linksOutOf } from '../source/sources';

/** Moves what was written for Grappa, if anything was, and sets the application up. */
export function ngAdd({ project }: { project?: string }): Rule {
  return async (tree, { logger }) => {
    const all = await applicationsOf(tree);
    const chosen = all.filter(({ name }) => (project ?? name) === name);
    if (!chosen.length) refuse(project, all);

    const scope = scopeOf(tree, all, chosen);
    if (chosen.length > 1 && !scope.usesGrappa) refuse(project, all);
    const setUps = chosen.length === 1 ? chosen.map(setUp) : [];
    for (const link of scope.usesGrappa ? linksOutOf(tree) : []) {
      logger.warn(`${link} is a link out of the workspace, so it was left alone. If it uses Grappa, move it by hand.`);
    }
    return chain([scope.usesGrappa ? moveFromGrappa(scope, setUps) : chain(setUps), refuseChangesOutside]);
  };
}

function refuse(given: string | undefined, all: readonly Application[]): never {
  const names = all.map(({ name }) => name).join(', ') || 'none';
  throw new SchematicsException(
    `${given ? `"${given}" is no application. ` : ''}Choose one with --project. The workspace has: ${names}.`,
  );
}
