import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { buildApp } from '../../scripts/build-app';
import { gzipped } from './sizes';

/** The minified code of an app, by the entry point or the package that it came from. */
function partsOf(app: string): Map<string, string> {
  const folder = buildApp({ main: `bench/size/${app}.ts`, folder: 'tmp/size', mode: 'prod', sourceMap: true });
  const map = new SourceMap(JSON.parse(readFileSync(`${folder}/main.js.map`, 'utf8')));
  const parts = new Map<string, string>();
  for (const [line, text] of readFileSync(`${folder}/main.js`, 'utf8').split('\n').entries()) {
    for (let column = 0; column < text.length; column++) {
      const { originalSource = '' } = map.findEntry(line, column) as { originalSource?: string };
      const part = /(?<=grappa\/)\w+(?=\/)|rxjs|@tanstack/.exec(originalSource)?.[0] ?? 'Angular and the app';
      parts.set(part, (parts.get(part) ?? '') + text[column]);
    }
  }
  return parts;
}

/** Each part is compressed alone, so the gzipped figures add up to more than the whole. */
export function profile(): void {
  const base = partsOf('by-hand');
  for (const app of ['usual', 'tanstack']) {
    const rows = [...partsOf(app)].map(([part, code]) => {
      const before = base.get(part) ?? '';
      return { app, part, minified: code.length - before.length, gzipped: gzipped([code]) - gzipped([before]) };
    });
    console.table(rows.sort((a, b) => b.minified - a.minified));
  }
}
