import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, Server } from 'node:http';
import { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { installOutside } from '../../../scripts/install-outside';

export async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

export async function freePort(): Promise<number> {
  const probe = createServer();
  const port = await listen(probe);
  await once(probe.close(), 'close');
  return port;
}

export function prismCommand(): string {
  return join(installOutside('prism', ['@stoplight/prism-cli@5.14.2']), '.bin/prism');
}

/** Copies a document without its servers, so that no call can leave this machine, and without its need for a token. */
export function writeLocalCopy(input: string, copy: string): void {
  const document = JSON.parse(readFileSync(input, 'utf8'), (key, value) => {
    if (key === '$ref' && typeof value === 'string' && !value.startsWith('#')) {
      throw new Error(`Prism would follow ${value}. Choose a document that stands alone.`);
    }
    return (key === 'servers' || key === 'security') && Array.isArray(value) ? undefined : value;
  });
  writeFileSync(copy, JSON.stringify({ ...document, host: undefined, basePath: undefined, schemes: undefined }));
}

/** Starts Prism as a proxy. It names what is wrong with a request or its answer in the header `sl-violations`. */
export async function startPrism(document: string, upstream: string): Promise<{ url: string; stop: () => void }> {
  const port = await freePort();
  const args = [
    prismCommand(),
    'proxy',
    document,
    upstream,
    '-h',
    '127.0.0.1',
    '-p',
    `${port}`,
    '--multiprocess=false',
  ];
  const prism = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  await new Promise((resolve, reject) => {
    prism.stdout.on('data', (text) => `${text}`.includes('Prism is listening') && resolve(text));
    prism.on('exit', () => reject(new Error(`Prism cannot read ${document}.`)));
  });
  return { url: `http://127.0.0.1:${port}`, stop: () => prism.kill() };
}
