import { readFile, stat } from 'node:fs/promises';
import { Failure, messageOf } from '../failure';
import { MAX_BYTES, tooLarge } from './limits';

const TIMEOUT = 60_000;

export interface Loaded {
  readonly bytes: Uint8Array;
  /** Where it was found, after any redirect. */
  readonly url: URL;
}

export async function loadFile(url: URL, name: string): Promise<Loaded> {
  try {
    const found = await stat(url);
    // A device or a pipe may never end.
    if (!found.isFile()) throw new Failure(`${name} is no file.`);
    if (found.size > MAX_BYTES) throw tooLarge(name);
    return { bytes: await readFile(url), url };
  } catch (error) {
    if (error instanceof Failure) throw error;
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new Failure(isMissing ? `${name} does not exist.` : `${name} cannot be read: ${messageOf(error)}.`);
  }
}

export async function loadUrl(url: URL, name: string, followsRedirects: boolean): Promise<Loaded> {
  const address = new URL(url);
  const headers: Record<string, string> = { Accept: 'application/json, application/yaml, */*;q=0.8' };
  try {
    if (url.username || url.password) {
      const credentials = decodeURIComponent(`${url.username}:${url.password}`);
      headers['Authorization'] = `Basic ${Buffer.from(credentials).toString('base64')}`;
      Object.assign(address, { username: '', password: '' });
    }
    const redirect = followsRedirects ? 'follow' : 'error';
    const response = await fetch(address, { headers, redirect, signal: AbortSignal.timeout(TIMEOUT) });
    if (!response.ok) {
      await response.body?.cancel();
      throw new Failure(`${name} answered with status ${response.status}.`);
    }
    return { bytes: await readBody(response, name), url: response.redirected ? new URL(response.url) : url };
  } catch (error) {
    throw error instanceof Failure ? error : new Failure(`${name} cannot be loaded: ${messageOf(error)}.`);
  }
}

async function readBody({ body }: Response, name: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLarge(name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
