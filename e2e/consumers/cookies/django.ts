import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts api.py on loopback. The system's Python is the one that finds Debian's python3-django. */
export async function startDjango(folder: string) {
  const child = spawn(process.env['DJANGO_PYTHON'] ?? '/usr/bin/python3', ['-B', `${__dirname}/api.py`, folder]);
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const [port] = await Promise.race([once(child.stdout, 'data'), once(child, 'close').then(() => [])]);
  if (!port) throw new Error(`Django did not start. Install python3-django, or set DJANGO_PYTHON.\n${errors}`);
  return { port: Number(`${port}`), stop: () => child.kill() };
}
