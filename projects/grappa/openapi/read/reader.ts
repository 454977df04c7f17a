import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Failure } from '../failure';
import { ApiOptions } from '../options';
import { decode } from './decode';
import { readHeaders } from './headers';
import { loadFile, loadUrl, ReadFile } from './load';
import { Node } from './node';
import { parse } from './parse';
import { Warnings } from './warnings';

export interface ReadOptions extends Pick<ApiOptions, 'input' | 'remoteRefs' | 'overlay' | 'header'> {
  /** What a path is relative to. */
  readonly cwd: string;
  /** Stands in front of the disk. */
  readonly readFile?: ReadFile;
}

/** Reads JSON or YAML from the disk or a server. The user's headers go only to the origin of `input`. */
export class Reader {
  /** Of all that it has read, in bytes. */
  size = 0;
  readonly start: URL;
  private readonly headers: Headers | undefined;
  private readonly hash = createHash('sha1');

  constructor(
    private readonly options: ReadOptions,
    private readonly warnings: Warnings,
  ) {
    const { input, cwd, header = [] } = options;
    this.start = urlOf(input, cwd);
    this.headers = header.length ? readHeaders(header) : undefined;
    if (this.headers && this.start.protocol === 'file:') warnings.add(`${input} is a file, so no header is sent.`);
  }

  /** Reads a path or a URL that the user has given. */
  readGiven(given: string): Promise<Node> {
    const url = urlOf(given, this.options.cwd);
    return this.read(url, url.protocol === 'file:' ? given : withoutSecrets(url), true);
  }

  async read(asked: URL, name: string, followsRedirects: boolean): Promise<Node> {
    const headersFor = ({ origin }: URL): Headers | undefined =>
      origin === this.start.origin ? this.headers : undefined;
    const { bytes, url } = await (asked.protocol === 'file:'
      ? loadFile(asked, name, this.options.readFile)
      : loadUrl(asked, name, { followsRedirects, headersFor }));
    this.size += bytes.length;
    this.hash.update(bytes);
    return new Node(await parse(decode(bytes, name), name, (message) => this.warnings.add(message)), { url, name });
  }

  /** Ends the reading. It gives a text that differs whenever a file does. */
  digest(): string {
    return this.hash.digest('hex');
  }
}

export function isUrl(input: string): boolean {
  return /^(https?|file):\/\//i.test(input);
}

export function urlOf(input: string, cwd: string): URL {
  if (!isUrl(input)) return pathToFileURL(resolve(cwd, input));
  if (!URL.canParse(input)) throw new Failure('The URL of the document is malformed.');
  return Object.assign(new URL(input), { hash: '' });
}

export function withoutSecrets({ origin, pathname }: URL): string {
  return origin + pathname;
}
