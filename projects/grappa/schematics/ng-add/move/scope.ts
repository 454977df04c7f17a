import { Tree } from '@angular-devkit/schematics';
import { Application } from '../applications';
import { readSource, Source, sourcesIn } from '../../source/sources';
import { GRAPPA, JWT } from './names';
import { STOP } from './stops';

/** What moves together. */
export interface Scope {
  readonly usesGrappa: boolean;
  readonly sources: readonly Source[];
  readonly applications: readonly Application[];
  /** The installed packages that are built on Grappa, besides grappa-jwt. */
  readonly addOns: readonly string[];
}

/** Code outside all applications, as in a library, may serve each of them. If that moves, they all do. */
export function scopeOf(tree: Tree, all: readonly Application[], chosen: readonly Application[]): Scope {
  const packages = dependenciesIn(tree, '/package.json');
  const addOns = packages.filter(
    (name) => name !== JWT && dependenciesIn(tree, `/node_modules/${name}/package.json`, false).includes(GRAPPA),
  );
  const usesGrappa = ({ text }: Source): boolean => [GRAPPA, STOP, ...addOns].some((name) => text.includes(name));

  const sources = sourcesIn(tree, '/');
  const isShared = sources.some((source) => usesGrappa(source) && !all.some((one) => isIn(one, source)));
  const applications = isShared ? all : chosen;
  const moving = sources.filter((source) => isShared || chosen.some((one) => isIn(one, source)));
  return { usesGrappa: moving.some(usesGrappa), sources: moving, applications, addOns };
}

export function isIn({ folder }: Application, { path }: Source): boolean {
  return path.startsWith(folder);
}

/** The workspace's major version of Angular, or `NaN` where its manifest does not tell. */
export function angularMajor(tree: Tree): number {
  return Number(/\d+/.exec(manifestAt(tree, '/package.json')['dependencies']?.['@angular/core'] ?? '')?.[0]);
}

function dependenciesIn(tree: Tree, path: string, withDevelopment = true): string[] {
  const { dependencies, peerDependencies, devDependencies } = manifestAt(tree, path);
  return Object.keys({ ...dependencies, ...peerDependencies, ...(withDevelopment && devDependencies) });
}

function manifestAt(tree: Tree, path: string): Record<string, Record<string, string> | undefined> {
  try {
    return JSON.parse(readSource(tree, path).text.trim());
  } catch {
    // The package is not installed, or not in this folder.
    return {};
  }
}
