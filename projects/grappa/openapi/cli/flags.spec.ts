/** @jest-environment node */
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, RequestListener, Server } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { json, openapi, record, ref, TEXT, useProject } from '@test/documents';
import { run } from './run';

const project = useProject();
const parameter = (name: string, place: string) => ({ name, in: place, required: true, schema: TEXT });

it('--omit leaves parameters out, and says where it cannot', async () => {
  const parameters = [
    parameter('X-Tenant', 'header'),
    parameter('version', 'query'),
    parameter('Page', 'query'),
    parameter('id', 'path'),
  ];
  const { err } = await project.generate(
    openapi({ 'GET /{id}': { parameters } }),
    '--omit',
    'x-tenant,version',
    '--omit',
    'page,id',
  );
  expect(project.read('api/default-api.ts')).toContain('(input: { id: string; Page: string })');
  expect(err).toMatch(/no parameter is named "page". The nearest is "Page".\n.*keeps "id" here, as the path needs it/);
});

describe('--overlay', () => {
  const parameters = ['a', 'b', 'c'].map((name) => parameter(name, 'query'));
  const DOCUMENT = openapi(
    { "GET /it's": { operationId: 'ugly', parameters }, 'GET /gone': {} },
    { Pet: record({ id: TEXT, name: TEXT }, 'id') },
  );
  const overlaid = (actions: unknown, overlay: unknown = '1.0.0') => {
    project.write('fix.json', { overlay, actions });
    return project.generate(DOCUMENT, '--overlay', 'fix.json');
  };

  it('updates, appends and removes, in order', async () => {
    project.write('toy.json', TEXT);
    const { err } = await overlaid([
      { target: `$.paths["/it's"].get`, update: { operationId: 'find' } },
      { target: "$..[?@.operationId == 'find'].parameters", update: parameter('d', 'query') },
      { target: "$..parameters[?@.name == 'a' || @.name == 'b']", remove: true },
      { target: "$.paths['/gone']", remove: true },
      { target: '$.components.schemas.Pet', update: { required: ['name'], properties: { toy: { $ref: 'toy.json' } } } },
      { target: '$.nothing', update: {} },
    ]);
    expect(err).toMatch(/^Warning: fix.json#\/actions\/5: the target \$.nothing matches nothing[^\n]*\n$/);
    expect(project.read('api/default-api.ts').match(/\w+!: .*=>/g)).toEqual([
      'find!: (input: { c: string; d: string }) =>',
    ]);
    expect(project.read('api/types.ts')).toContain('id: string;\n  name: string;\n  toy?: Toy;');
  });

  it('takes __proto__ for a name', async () => {
    await overlaid([{ target: '$.info', update: JSON.parse('{ "__proto__": { "polluted": true } }') }]);
    expect('polluted' in {}).toBe(false);
  });

  it.each([
    [[], null, 'is no OpenAPI Overlay'],
    [{}, '1.0.0', 'has no list of "actions"'],
    [[{ target: '$.a[', remove: true }], '1.0.0', 'is no JSONPath'],
    [[{ target: '$.info' }], '1.0.0', 'none of "update", "copy" and "remove"'],
    [[{ target: '$.info', update: 1 }], '1.0.0', 'has to be one too'],
  ])('refuses %j', async (actions, version, message) =>
    expect(await overlaid(actions, version)).toMatchObject({ code: 1, err: expect.stringContaining(message) }),
  );
});

describe('--header', () => {
  const servers: Server[] = [];
  const listen = async (answer: RequestListener) => {
    const seen: unknown[] = [];
    const server = createServer(
      (request, response) => (seen.push(request.headers['x-key']), answer(request, response)),
    );
    servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return { origin: `http://127.0.0.1:${(server.address() as any).port}`, seen };
  };
  afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

  it("goes to the document's origin alone, through redirects and references", async () => {
    const other = await listen((_, response) => response.end('{"type":"string"}'));
    const schemas = { A: { $ref: 'moved' }, B: { $ref: `${other.origin}/b` } };
    const own = await listen(({ url }, response) => {
      if (url === '/doc') response.end(JSON.stringify(openapi({}, schemas)));
      else response.writeHead(302, { Location: url === '/' ? '/doc' : other.origin }).end();
    });
    process.env['GRAPPA_TEST_KEY'] = 'secret';
    project.write('ngx-grappa.config.json', {
      apis: [{ input: own.origin, header: ['X-Key: ${GRAPPA_TEST_KEY}'], remoteRefs: true }],
    });
    expect(await project.run('generate')).toMatchObject({ code: 0, err: '' });
    expect([own.seen, other.seen]).toEqual([
      ['secret', 'secret', 'secret'],
      [undefined, undefined],
    ]);
  });

  it.each([
    ['secret'],
    ['Bearer secret: x'],
    ['X-Key: secret\nmore'],
    ['X-Key: secret€'],
    ['X-Key:', 'secret'],
    ['X-Key:a', 'secret'],
  ])('is refused without its value for %j', async (...args) => {
    const { code, err } = await project.generate(openapi({}), '--header', ...args);
    expect([code, err.includes('secret')]).toEqual([2, false]);
  });
});

it('--watch follows each file, and a broken save leaves the output', async () => {
  const said: string[] = [];
  const stop = new AbortController();
  const after = async (save: () => void, pattern: RegExp) => {
    said.length = 0;
    save();
    while (!said.some((text) => pattern.test(text))) await sleep(20);
    return project.read('api/types.ts');
  };
  project.write(
    'a.json',
    openapi({ 'GET /a': { responses: { 200: json(ref('Pet')) } } }, { Pet: { $ref: 'pet.json' } }),
  );
  project.write('pet.json', record({ a: TEXT }));
  const tell = (text: string) => void said.push(text);
  const running = run(
    ['generate', 'a.json', '--out', 'api', '--watch'],
    project.root,
    { log: tell, error: tell },
    stop.signal,
  );
  try {
    const first = await after(() => {}, /Watching/);
    expect(await after(() => project.write('pet.json', '{ "type": '), /^Error: .*pet.json:1/)).toBe(first);
    expect(await after(() => project.write('pet.json', ''), /^Error: /)).toBe(first);
    expect(await after(() => fs.rmSync(project.path('pet.json')), /does not exist/)).toBe(first);
    expect(await after(() => project.write('pet.json', record({ b: TEXT })), /written/)).toContain('b?: string');
  } finally {
    stop.abort();
  }
  expect(await running).toBe(0);
});

it('the folder that a killed run has left is removed', async () => {
  project.write('api/.generating-AbC123/types.ts.new', '');
  await project.generate(openapi({}));
  expect(fs.existsSync(project.path('api/.generating-AbC123'))).toBe(false);
});
