import { posix } from 'node:path';
import { Failure } from '../failure';
import { decoded, Documents } from './documents';
import { addressOf, baseOf } from './identifiers';
import { MAX_FILES } from './limits';
import { Node } from './node';
import { Reader, ReadOptions, withoutSecrets } from './reader';
import { Scan, scan } from './scan';
import { Warnings } from './warnings';

/** Reads a document, applies the overlays, and reads each file that it then refers to. */
export async function readDocuments(options: ReadOptions): Promise<Documents> {
  const { input, remoteRefs = false, overlay = [] } = options;
  const warnings = new Warnings();
  const reader = new Reader(options, warnings);
  const root = await reader.readGiven(input);
  checkVersion(root);
  for (const given of overlay) {
    const { applyOverlay } = await import('./overlay');
    applyOverlay(root.value, await reader.readGiven(given), warnings);
  }
  const documents = new Documents(root, warnings);
  await addFiles(documents, reader.start, remoteRefs, (url) => reader.read(url, nameOf(url, root), remoteRefs));
  return Object.assign(documents, { size: reader.size, digest: reader.digest() });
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
    const ofPage = /^\s*</.test(`${root.value}`)
      ? ' It looks like a web page, so give the JSON or YAML behind it.'
      : '';
    const hint = root.at('log').has('entries')
      ? ' It looks like a HAR file, which serve takes if its name ends in .har.'
      : ofPage;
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
