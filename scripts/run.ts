import { spawnSync, type SpawnSyncOptions } from 'node:child_process';

export const QUIET_CLI = { ...process.env, NG_CLI_ANALYTICS: 'false' };

/** Runs a command to its end, and throws with its output if it fails. */
export function run(command: string, args: readonly string[], options: SpawnSyncOptions = {}): string {
  const result = spawnSync(command, args, {
    env: QUIET_CLI,
    shell: process.platform === 'win32',
    maxBuffer: 1e8,
    ...options,
    encoding: 'utf8',
  });
  if (result.status === 0) return result.stdout;
  throw new Error(
    `"${command} ${args.join(' ')}" failed.\n${result.error ?? ''}${result.stdout ?? ''}${result.stderr ?? ''}`,
  );
}
