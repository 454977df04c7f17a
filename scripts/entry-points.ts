import { readFileSync } from 'node:fs';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  exports: Record<string, { types: string; default: string }>;
};

/** Each public name, such as `ngx-grappa/mock`, with its built files. */
export const ENTRY_POINTS = Object.entries(exports)
  .filter(([, files]) => files.types)
  .map(([path, files]) => ({ name: `ngx-grappa${path.slice(1)}`, types: files.types, code: files.default }));
