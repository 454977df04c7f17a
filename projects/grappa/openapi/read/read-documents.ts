import { posix, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Failure } from '../failure';
import { decode } from './decode';
import { addressOf, decoded, Documents } from './documents';
import { MAX_FILES } from './limits';
import { Loaded, loadFile, loadUrl } from './load';
import { Node } from './node';
import { parse } from './parse';
import { scan } from './scan';

export interface ReadOptions {
  /** A path or a URL. */
  readonly input: string;
  /** What a path is relative to. */
  readonly cwd: string;
  readonly remoteRefs?: boolean;
  /** Stands in front of the disk. */
  readonly readFile?: (url: URL) => Uint8Array | undefined;
}

/** Reads a document and each file that it refers to. */
export async function readDocuments(options: ReadOptions): Promise<Documents> {
  const { input, cwd, remoteRefs = false } = options;
  const documents = new Documents();
  const waiting: [address: string, from: URL][] = [];
  const load = async (url: URL, name: string, followsRedirects: boolean): Promise<Loaded> => {
    if (url.protocol !== 'file:') return loadUrl(url, name, followsRedirects);
    const bytes = options.readFile?.(url);
    return bytes ? { bytes, url } : loadFile(url, name);
  };
  const add = async (asked: URL, name: string, followsRedirects: boolean): Promise<Node> => {
    const { bytes, url } = await load(asked, name, followsRedirects);
    const value = await parse(decode(bytes), name, (message) => documents.warnings.add(message));
    const root = new Node(value, { url, name });
    const { addresses, identified } = scan(root);
    for (const { href } of [asked, url]) documents.files.set(href, { root, identified });
    for (const address of addresses) if (!identified.has(address)) waiting.push([address, url]);
    return root;
  };

  const start = urlOf(input, cwd);
  documents.root = await add(start, start.protocol === 'file:' ? input : withoutSecrets(start), true);
  checkVersion(documents.root);
  for (const [address, from] of waiting) {
    const url = addressOf(address, from);
    if (!url || documents.files.has(url.href)) continue;
    if (documents.files.size >= MAX_FILES) throw new Failure(`The document has more than ${MAX_FILES} files.`);
    try {
      checkAllowed(address, url, from, remoteRefs);
      await add(url, nameOf(url, documents.root), remoteRefs);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      documents.files.set(url.href, error);
    }
  }
  return documents;
}

function urlOf(input: string, cwd: string): URL {
  if (!/^(https?|file):\/\//i.test(input)) return pathToFileURL(resolve(cwd, input));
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
