import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { run } from '../projects/grappa/openapi/cli/run';

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const json = (schema: object) => ({ description: '', content: { 'application/json': { schema } } });
export const record = (properties: object, ...required: string[]) => ({ type: 'object', properties, required });
export const TEXT = { type: 'string' };

export const INTEGER = { type: 'integer' };
export const FLAG = { type: 'boolean' };
export const listOf = (items: object) => ({ type: 'array', items });
export const inPath = (name: string, schema: object = INTEGER) => ({ name, in: 'path', required: true, schema });
export const inQuery = (name: string, schema: object = INTEGER) => ({ name, in: 'query', schema });

/** The operations of a list and of its items, which have that named schema. Each variable is of the kind `key`. */
export function crud(itemPath: string, type: string, { query = [] as object[], key = INTEGER as object } = {}) {
  const path = itemPath.replace(/\/\{\w+\}([^/]*)$/, '$1');
  const variables = (route: string) => [...route.matchAll(/\{(\w+)\}/g)].map(([, name]) => inPath(name, key));
  const [requestBody, responses] = [json(ref(type)), { 200: json(ref(type)) }];
  return {
    [`parameters ${path}`]: variables(path),
    [`GET ${path}`]: { parameters: query, responses: { 200: json(listOf(ref(type))) } },
    [`POST ${path}`]: { requestBody, responses: { 201: json(ref(type)) } },
    [`parameters ${itemPath}`]: variables(itemPath),
    [`GET ${itemPath}`]: { responses },
    [`PATCH ${itemPath}`]: { requestBody, responses },
    [`DELETE ${itemPath}`]: { responses: { 204: { description: '' } } },
  };
}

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
