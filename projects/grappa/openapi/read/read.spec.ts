/** @jest-environment node */
import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { createServer, Server } from 'node:http';
import { pathToFileURL } from 'node:url';
import { json, openapi, record, TEXT, useProject } from '@test/documents';

const project = useProject();

const YAML = `openapi: 3.0.3
info: { title: Café, version: 1.0 }
paths:
  /lights:
    get:
      description: |
        Two lines,
        with ü.
      responses:
        200:
          description: ''
          content:
            application/json:
              schema: &light
                type: object
                properties:
                  on: { type: string, enum: [on, off, yes, no, 2026-01-02, 1.10, 007] }
    put:
      responses:
        200:
          description: ''
          content:
            application/json:
              schema:
                <<: *light
                required: [on]
`;
const LIGHT = {
  type: 'object',
  properties: { on: { ...TEXT, enum: ['on', 'off', 'yes', 'no', '2026-01-02', '1.10', '007'] } },
};
const CLEAN = openapi(
  {
    'GET /lights': { description: 'Two lines,\nwith ü.\n', responses: { 200: json(LIGHT) } },
    'PUT /lights': { responses: { 200: json({ ...LIGHT, required: ['on'] }) } },
  },
  {},
  { info: { title: 'Café' } },
);

describe('a document', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const SAVED: Record<string, (text: string) => string | Buffer> = {
    'as it is': (text) => text,
    'with a byte-order mark': (text) => `\uFEFF${text}`,
    'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
    'as UTF-16': (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
    'as big-endian UTF-16': (text) => utf16(`\uFEFF${text}`).swap16(),
    'between blank lines': (text) => `\n\n${text}\n\n`,
  };

  it.each(Object.keys(SAVED))('gives the same files from JSON and from YAML, saved %s', async (way) => {
    const expected = await project.clean(CLEAN);
    for (const text of [JSON.stringify(CLEAN, null, '\t'), YAML]) {
      expect(await project.clean(SAVED[way](text))).toEqual(expected);
    }
  });

  it.each([
    ['Windows-1252', Buffer.from(YAML, 'latin1')],
    ['UTF-16 without a mark', utf16(JSON.stringify(CLEAN).replace('é', 'e'))],
    ['UTF-16 that is cut off', utf16(`\uFEFF${YAML}`).subarray(0, -1)],
  ])('in %s is refused with the encoding to save it in', async (_, bytes) => {
    await expect(project.clean(bytes)).rejects.toThrow('openapi.yaml is not text in UTF-8. Save it as UTF-8.');
  });

  it.each([
    ['{\n  "openapi": "3.0.0",\n  "paths": {\n    "/a" {}\n  }\n}', 'openapi.yaml:4'],
    ['openapi: 3.0.0\npaths:\n  a: [\n b: "', /openapi\.yaml:[34]/],
    ['name: shop', 'openapi.yaml:1: this is no OpenAPI document'],
    ['', 'openapi.yaml:1'],
    ['<!doctype html><html></html>', 'looks like a web page'],
    ['swaggerVersion: "1.2"', 'the version is 1.2'],
    ['openapi: 4.0.0', 'the version is 4.0.0'],
  ])('is refused with its file and line when it is %j', async (text, message) => {
    expect(await project.generate(text)).toEqual({ code: 1, out: '', err: expect.stringMatching(message) });
  });

  it('is refused when its aliases expand without bound', async () => {
    const levels = Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]`);
    for (const rest of [['a0: &a0 text', ...levels].join('\n'), 'a: &a { b: *a }']) {
      expect(await project.generate(`openapi: 3.0.0\n${rest}`)).toMatchObject({
        code: 1,
        err: expect.stringMatching(/alias|nests deeper/),
      });
    }
  });

  it('is refused past the limits of nesting and size', async () => {
    const nested = `${'['.repeat(50_000)}${']'.repeat(50_000)}`;
    for (const text of [`{"openapi": "3.0.0", "x": ${nested}}`, `openapi: 3.0.0\nx: ${nested}`]) {
      expect((await project.generate(text)).err).toContain('deeper than 200 levels');
    }
    truncateSync(project.path('openapi.yaml'), 201 * 1024 * 1024);
    expect((await project.run('generate', 'openapi.yaml')).err).toContain('larger than 200 MB');
  });

  it('may be several files, which refer to each other', async () => {
    project.write('paths/pets.yaml', { get: { responses: { 200: json({ $ref: '../my%20types/pet.json' }) } } });
    project.write('my types/pet.json', record({ owner: { $ref: 'all.yaml#/Owner' } }));
    project.write('my types/all.yaml', 'Owner: { properties: { pet: { $ref: ./pet.json } } }');
    const files = await project.clean({ ...openapi({}), paths: { '/pets': { $ref: 'paths/pets.yaml' } } });
    expect(files['default-api.ts']).toContain('Observable<Pet>');
    expect(files['types.ts']).toContain('export interface Owner {\n  pet?: Pet;');
  });
});

describe('a document on a server', () => {
  let server: Server;
  let origin: string;
  let asked: string[];
  const gives = ($ref: string) =>
    openapi({ 'GET /a': { responses: { 200: json({ $ref }) } } }, {}, { servers: [{ url: '/v2' }] });

  beforeEach(async () => {
    asked = [];
    server = createServer(({ url }, response) => {
      asked.push(url!);
      const page = {
        '/docs/api': gives('pet.json'),
        '/docs/local': gives(pathToFileURL(project.path('secret.json')).href),
        '/docs/pet.json': record({ name: TEXT }),
      }[url!];
      response.writeHead(page ? 200 : 404).end(JSON.stringify(page));
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    origin = `http://127.0.0.1:${(server.address() as any).port}`;
  });
  afterEach(() => server.close().closeAllConnections());

  it('is read with the files beside it, and its relative server is that one', async () => {
    expect(await project.run('generate', `${origin}/docs/api`, '--out', 'api')).toMatchObject({ code: 0, err: '' });
    expect(project.files()['types.ts']).toContain('interface Pet');
    expect(project.files()['options.ts']).toContain(`'${origin}/v2'`);
  });

  it('never gets a file from the disk', async () => {
    project.write('secret.json', { enum: ['hidden'] });
    const { err } = await project.run('generate', `${origin}/docs/local`, '--out', 'api', '--remote-refs');
    expect(err).toContain('Only relative paths and http(s) URLs');
    expect(JSON.stringify(project.files())).not.toContain('hidden');
  });

  it('is asked for a $ref only with --remote-refs', async () => {
    const document = gives(`${origin}/docs/pet.json`);
    expect((await project.generate(document)).err).toContain('Give --remote-refs');
    expect(asked).toEqual([]);
    expect((await project.clean(document, '--remote-refs'))['types.ts']).toContain('interface Pet');
  });

  it('fails with its status, and without the key in its URL', async () => {
    const { code, err } = await project.run('generate', `${origin}/gone?key=secret`);
    expect([code, err]).toEqual([1, `Error: ${origin}/gone answered with status 404.\n`]);
  });
});
