import { posix, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Failure } from '../failure';
import { ApiOptions } from '../options';
import { decode } from './decode';
import { decoded, Documents } from './documents';
import { readHeaders } from './headers';
import { addressOf, baseOf } from './identifiers';
import { MAX_FILES } from './limits';
import { loadFile, loadUrl, ReadFile } from './load';
import { Node } from './node';
import { parse } from './parse';
import { Scan, scan } from './scan';
import { Warnings } from './warnings';

export interface ReadOptions extends Pick<ApiOptions, 'input' | 'remoteRefs' | 'overlay' | 'header'> {
  /** What a path is relative to. */
  readonly cwd: string;
  /** Stands in front of the disk. */
  readonly readFile?: ReadFile;
}

/** Reads a document, applies the overlays, and reads each file that it then refers to. */
export async function readDocuments(options: ReadOptions): Promise<Documents> {
  const { input, cwd, remoteRefs = false, overlay = [], header = [] } = options;
  const warnings = new Warnings();
  const start = urlOf(input, cwd);
  const headers = header.length ? readHeaders(header) : undefined;
  if (headers && start.protocol === 'file:') warnings.add(`${input} is a file, so no header is sent.`);
  const headersFor = ({ origin }: URL): Headers | undefined => (origin === start.origin ? headers : undefined);

  let size = 0;
  const read = async (asked: URL, name: string, followsRedirects: boolean): Promise<Node> => {
    const { bytes, url } = await (asked.protocol === 'file:'
      ? loadFile(asked, name, options.readFile)
      : loadUrl(asked, name, { followsRedirects, headersFor }));
    size += bytes.length;
    return new Node(await parse(decode(bytes, name), name, (message) => warnings.add(message)), { url, name });
  };
  const readGiven = (given: string): Promise<Node> => {
    const url = urlOf(given, cwd);
    return read(url, url.protocol === 'file:' ? given : withoutSecrets(url), true);
  };

  const root = await readGiven(input);
  checkVersion(root);
  for (const given of overlay) {
    const { applyOverlay } = await import('./overlay');
    applyOverlay(root.value, await readGiven(given), warnings);
  }
  const documents = new Documents(root, warnings);
  await addFiles(documents, start, remoteRefs, (url) => read(url, nameOf(url, root), remoteRefs));
  documents.size = size;
  return documents;
}

async function addFiles(
  documents: Documents,
  start: URL,
  remoteRefs: boolean,
  read: (url: URL) => Promise<Node>,
): Promise<void> {
  const { root, files, identifiers } = documents;
  const waiting: Scan['references'] = [];
  const allLists: Node[][] = [];
  const add = (asked: URL, file: Node): void => {
    const { references, identified, lists } = scan(file);
    allLists.push(lists);
    for (const { href } of [asked, file.file.url]) files.set(href, file);
    for (const node of identified) identifiers.add(node);
    for (const reference of references) waiting.push(reference);
  };
  add(start, root);
  // The loop also reaches what it adds.
  for (const [address, from] of waiting) {
    const own = from.file.url;
    const scoped = addressOf(address, baseOf(from));
    if (identifiers.resourceAt(scoped) ?? identifiers.spelled(address, from)) continue;
    // An `$id` may move a reference to another folder. Where it names another host, it is only a name.
    const isMoved = scoped?.protocol === own.protocol && scoped.host === own.host;
    for (const url of [isMoved ? scoped : undefined, addressOf(address, own)]) {
      if (!url || files.has(url.href)) continue;
      if (files.size >= MAX_FILES) throw new Failure(`The document has more than ${MAX_FILES} files.`);
      try {
        checkAllowed(address, url, own, remoteRefs);
        add(url, await read(url));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        files.set(url.href, error);
      }
    }
  }
  for (const reference of allLists.flat()) inlineList(reference, documents);
}

function inlineList(reference: Node, documents: Documents): void {
  const list = documents.follow(reference)?.value;
  if (Array.isArray(list)) Object.assign(reference.parent!.value as object, { [reference.key]: list });
}

export function isUrl(input: string): boolean {
  return /^(https?|file):\/\//i.test(input);
}

export function urlOf(input: string, cwd: string): URL {
  if (!isUrl(input)) return pathToFileURL(resolve(cwd, input));
  if (!URL.canParse(input)) throw new Failure('The URL of the document is malformed.');
  return Object.assign(new URL(input), { hash: '' });
}

/** A document from a server never reaches the disk, and none reaches another server unasked. */
function checkAllowed(address: string, url: URL, from: URL, remoteRefs: boolean): void {
  const isBeside = !URL.canParse(address) && url.host === from.host;
  if (isBeside) return;
  if (!/^https?:$/.test(url.protocol)) throw new Failure('Only relative paths and http(s) URLs are.');
  if (!remoteRefs) throw new Failure('Give --remote-refs to follow a URL.');
}

function checkVersion(root: Node): void {
  const version = root.text('openapi') ?? root.text('swagger') ?? root.text('swaggerVersion');
  const { name } = root.file;
  if (version === undefined) {
    const hint = /^\s*</.test(`${root.value}`) ? ' It looks like a web page, so give the JSON or YAML behind it.' : '';
    throw new Failure(`${name}:1: this is no OpenAPI document, as it has no "openapi" or "swagger" version.${hint}`);
  }
  if (!(root.has('swagger') ? /^2(\.|$)/ : /^3(\.|$)/).test(version)) {
    throw new Failure(`${name}:1: the version is ${version}. Swagger 2.0 and OpenAPI 3 can be read.`);
  }
}

function nameOf(url: URL, { file }: Node): string {
  if (url.protocol !== 'file:') return withoutSecrets(url);
  const relative = decoded(posix.relative(posix.dirname(file.url.pathname), url.pathname));
  return posix.join(posix.dirname(file.name.replaceAll('\\', '/')), relative);
}

function withoutSecrets({ origin, pathname }: URL): string {
  return origin + pathname;
}
