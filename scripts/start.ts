import { spawn } from 'node:child_process';
import { startServer } from '../server/start-server';
import { QUIET_CLI } from './run';

// The API takes any free port, and the dev server, which prints the address to open, passes /api on to it.
void startServer().then(({ url }) => {
  const demo = spawn(
    process.execPath,
    [
      require.resolve('@angular/cli/bin/ng.js'),
      'serve',
      '--proxy-config',
      'scripts/proxy.mjs',
      ...process.argv.slice(2),
    ],
    {
      stdio: 'inherit',
      env: { ...QUIET_CLI, API_URL: url },
    },
  );
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => demo.kill(signal));
  demo.on('exit', (code) => process.exit(code ?? 0));
});
