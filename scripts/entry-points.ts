import { readFileSync } from 'node:fs';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  exports: Record<string, { types: string; default: string }>;
};

/** Each name, such as `ngx-grappa/mock`, with its built files. */
export const ALL_ENTRY_POINTS = Object.entries(exports)
  .filter(([, files]) => files.types)
  .map(([path, files]) => ({ name: `ngx-grappa${path.slice(1)}`, types: files.types, code: files.default }));

const PRIVATE = ['ngx-grappa/internal', 'ngx-grappa/redact'];

/** Those that users import. */
export const ENTRY_POINTS = ALL_ENTRY_POINTS.filter(({ name }) => !PRIVATE.includes(name));
