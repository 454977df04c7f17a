import { DirEntry, Tree } from '@angular-devkit/schematics';
import { isUtf8 } from 'node:buffer';
import { leadsBack, leadsOut } from './links';

export interface Source {
  /** From the workspace's root, with a slash before it. */
  readonly path: string;
  readonly text: string;
  /** Turns the text back into the very bytes that it came from. */
  readonly encoding: BufferEncoding;
}

const CODE = /\.[cm]?tsx?$/;
const NOT_THE_USERS = /\/(node_modules|\.[^/]+)$|^\/(dist|out-tsc|coverage|tmp)$/;

/** The TypeScript files in a folder and below it, except those that a link brings in from outside the workspace. */
export function sourcesIn(tree: Tree, folder: string): Source[] {
  return pathsIn(tree.getDir(folder))
    .filter((path) => !leadsOut(path))
    .map((path) => readSource(tree, path));
}

/** The files and folders that `sourcesIn` leaves out for that reason. */
export function linksOutOf(tree: Tree): string[] {
  return pathsIn(tree.root).filter(leadsOut);
}

export function readSource(tree: Tree, path: string): Source {
  const bytes = tree.read(path) ?? Buffer.alloc(0);
  const encoding = encodingOf(bytes);
  return { path, text: bytes.toString(encoding), encoding };
}

export function isTest({ path }: Source): boolean {
  return /\.(spec|test|stories|cy)\.[^.]+$/.test(path);
}

/** A folder outside the workspace is listed, and not searched. */
function pathsIn(folder: DirEntry): string[] {
  if (leadsOut(folder.path)) return [folder.path];
  if (folder.parent && leadsBack(folder.path)) return [];
  const own = folder.subfiles.filter((name) => CODE.test(name)).map((name) => folder.file(name)!.path);
  const below = folder.subdirs.map((name) => folder.dir(name)).filter(({ path }) => !NOT_THE_USERS.test(path));
  return [...own, ...below.flatMap(pathsIn)];
}

function encodingOf(bytes: Buffer): BufferEncoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}
