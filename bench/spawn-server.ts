import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Calls a bundle's `serve` in a new process. That prints its origin, and ends with its input. */
export async function spawnServer(bundle: string): Promise<{ origin: string; stop: () => void }> {
  const server = spawn(process.execPath, ['--eval', `require(${JSON.stringify(bundle)}).serve()`], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  return { origin: `${await once(server.stdout, 'data')}`.trim(), stop: () => server.stdin.end() };
}
