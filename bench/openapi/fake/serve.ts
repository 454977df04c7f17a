import { ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../../measure';
import { freePort, prismCommand, writeLocalCopy } from '../conformance/prism';
import { examples, github } from '../documents';

const COMMAND = 'dist/grappa/openapi/cli/main.js';
const FOLDER = 'tmp/openapi/serve';
const ROUNDS = 3;
const LOAD = { connections: 8, milliseconds: 3000 };
const agent = new Agent({ keepAlive: true });

interface Figures {
  readonly 'first answer, ms': number;
  readonly 'memory, MB': number;
  readonly 'requests a second': number;
}

/** `serve` beside Prism, each in a process of its own, with the logging that it has by default. */
export async function compareServe(): Promise<void> {
  mkdirSync(FOLDER, { recursive: true });
  const petstore = examples().find((path) => path.endsWith('3.0/json/petstore.json'))!;
  for (const [name, input, path] of [
    ['petstore', petstore, '/pet/1'],
    ['github', github(), '/repos/a/b/issues/1'],
  ]) {
    const copy = `${FOLDER}/${name}.json`;
    writeLocalCopy(input, copy);
    const rounds: Record<'serve' | 'Prism', Figures[]> = { serve: [], Prism: [] };
    for (let round = 0; round < ROUNDS; round++) {
      rounds.serve.push(await figuresOf((port) => [COMMAND, 'serve', copy, '--port', port], path));
      rounds.Prism.push(
        await figuresOf(
          (port) => [prismCommand(), 'mock', copy, '-h', '127.0.0.1', '-p', port, '--multiprocess=false'],
          path,
        ),
      );
    }
    const rows = (Object.keys(rounds.serve[0]) as (keyof Figures)[]).map((figure) => {
      const [own, other] = [rounds.serve, rounds.Prism].map((all) => median(all.map((one) => one[figure])));
      return [
        `${name}: ${figure}`,
        { serve: Math.round(own), Prism: Math.round(other), ratio: +(own / other).toFixed(2) },
      ];
    });
    console.table(Object.fromEntries(rows));
  }
  await timeLargeLists();
  agent.destroy();
}

async function figuresOf(argsFor: (port: string) => string[], path: string): Promise<Figures> {
  const port = await freePort();
  const args = argsFor(`${port}`);
  const url = `http://127.0.0.1:${port}${path}`;
  const start = performance.now();
  const server = await started(args, url);
  const first = performance.now() - start;
  const end = performance.now() + LOAD.milliseconds;
  let count = 0;
  const load = async (): Promise<void> => {
    for (; performance.now() < end; count++) await request(url);
  };
  await Promise.all(Array.from({ length: LOAD.connections }, load));
  const memory = Number(execFileSync('ps', ['-o', 'rss=', '-p', `${server.pid}`])) / 1024;
  await stop(server);
  return { 'first answer, ms': first, 'memory, MB': memory, 'requests a second': (1000 * count) / LOAD.milliseconds };
}

/** A page that is filtered and sorted, of a list of each size. */
async function timeLargeLists(): Promise<void> {
  const rows: Record<string, object> = {};
  for (const size of [10_000, 100_000]) {
    const port = await freePort();
    const url = `http://127.0.0.1:${port}/tickets?status=open&sort=-title&limit=20`;
    const server = await started(
      [COMMAND, 'serve', 'bench/openapi/fake/tickets.yaml', '--port', `${port}`, '--samples', `${size}`],
      url,
    );
    const times: number[] = [];
    for (let round = 0; round < 15; round++) {
      const start = performance.now();
      await request(url);
      times.push(performance.now() - start);
    }
    await stop(server);
    rows[`a page of ${size} items`] = {
      ms: +median(times).toFixed(1),
      'µs an item': +((1000 * median(times)) / size).toFixed(2),
    };
  }
  console.table(rows);
}

/** Waits for the first answer. */
async function started(args: string[], url: string): Promise<ChildProcess> {
  const server = spawn(process.execPath, args, { stdio: 'ignore' });
  while (server.exitCode === null) {
    try {
      await request(url);
      return server;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ECONNREFUSED') await sleep(10);
      else await stop(server).then(() => Promise.reject(error));
    }
  }
  throw new Error(`${args.join(' ')} has ended.`);
}

async function stop(server: ChildProcess): Promise<void> {
  server.kill();
  await once(server, 'exit');
}

function request(url: string): Promise<void> {
  return new Promise((resolve, reject) => {
    get(url, { agent, headers: { Accept: 'application/json' } }, (response) => {
      if (response.statusCode !== 200) reject(new Error(`${url} gave ${response.statusCode}.`));
      response.resume().on('end', resolve);
    }).on('error', reject);
  });
}
