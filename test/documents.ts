import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { run } from '../projects/grappa/openapi/cli/run';

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const json = (schema: object) => ({ description: '', content: { 'application/json': { schema } } });
export const record = (properties: object, ...required: string[]) => ({ type: 'object', properties, required });
export const TEXT = { type: 'string' };

/** An OpenAPI document. An operation without responses gives any JSON. */
export function openapi(routes: Record<string, object>, schemas: object = {}, more: object = {}) {
  const paths: Record<string, object> = {};
  for (const [route, operation] of Object.entries(routes)) {
    const [, method, path] = /^(\w+) (.*)$/s.exec(route)!;
    const value = method === 'parameters' ? operation : { responses: { 200: json({}) }, ...operation };
    paths[path] = { ...paths[path], [method.toLowerCase()]: value };
  }
  return { openapi: '3.0.3', info: { title: 'Shop', version: '1' }, paths, components: { schemas }, ...more };
}

/** Gives each test of the enclosing block an empty project, in which it can run the command. */
export function useProject() {
  const project = {
    root: '',
    path: (name: string) => join(project.root, name),
    read: (name: string) => readFileSync(project.path(name), 'utf8'),
    write(name: string, content: string | Uint8Array | object) {
      mkdirSync(dirname(project.path(name)), { recursive: true });
      const isData = typeof content !== 'string' && !ArrayBuffer.isView(content);
      writeFileSync(project.path(name), isData ? JSON.stringify(content) : (content as string));
    },
    files: (folder = 'api') =>
      Object.fromEntries(readdirSync(project.path(folder)).map((name) => [name, project.read(`${folder}/${name}`)])),
    async run(...args: string[]) {
      const said = { out: '', err: '' };
      const terminal = {
        log: (text: string) => (said.out += `${text}\n`),
        error: (text: string) => (said.err += `${text}\n`),
      };
      return { code: await run(args, project.root, terminal), ...said };
    },
    /** Runs `generate` on this document, into the folder `api`. */
    async generate(document: string | Uint8Array | object, ...args: string[]) {
      project.write('openapi.yaml', document);
      return project.run('generate', 'openapi.yaml', '--out', 'api', ...args);
    },
    /** The same for a document that has to pass without a warning. Gives the files. */
    async clean(document: string | Uint8Array | object, ...args: string[]) {
      expect(await project.generate(document, ...args)).toMatchObject({ code: 0, err: '' });
      return project.files();
    },
  };
  beforeEach(() => (project.root = mkdtempSync(join(tmpdir(), 'ngx-grappa-spec-'))));
  afterEach(() => rmSync(project.root, { recursive: true, force: true }));
  return project;
}
