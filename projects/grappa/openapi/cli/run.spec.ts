/** @jest-environment node */
import fs from 'node:fs';
import { json, openapi, ref, TEXT, useProject } from '@test/documents';

const project = useProject();
const gives = (tag: string, name: string) => ({
  tags: [tag],
  operationId: `get_${tag}`,
  responses: { 200: json(ref(name)) },
});
const SCHEMAS = { Pet: { type: 'object' }, Order: TEXT, Unused: TEXT };
const BOTH = openapi({ 'GET /pet': gives('pet', 'Pet'), 'GET /order': gives('store', 'Order') }, SCHEMAS, {
  servers: [{ url: '/api' }],
});
const PETS = openapi({ 'GET /pets': gives('pet', 'Pet') }, SCHEMAS);

describe('ngx-grappa generate', () => {
  afterEach(() => jest.restoreAllMocks());

  it('writes a class for each tag, and says what it wrote', async () => {
    expect(await project.generate(BOTH)).toEqual({
      code: 0,
      err: '',
      out: 'Shop: 2 operations, 2 classes, 3 types, 0 warnings.\napi: 7 files written, 0 unchanged, 0 removed.\n',
    });
    const files = project.files();
    expect(files['pet-api.ts']).toContain("export class PetApi {\n  @GET('/pet') getPet!: () => Observable<Pet>;\n}");
    expect(files['index.ts']).not.toContain('mocks');
    expect(JSON.parse(files['package.json']).sideEffects).toBe(false);
  });

  it.each([
    [[], 'The command is missing'],
    [['make'], '"make" is no command'],
    [['generate'], 'document is missing'],
    [['generate', 'a', 'b'], 'one argument too many'],
    [['generate', 'a', '--outt', 'b'], '--outt'],
    [['generate', 'a', '--out', ''], '--out is empty'],
  ])('ends with 2 and one line for %j', async (args, message) => {
    const { code, err } = await project.run(...args);
    expect([code, err.trim().split('\n')]).toEqual([2, [expect.stringContaining(message)]]);
  });

  it('shows its help, and names a document that is missing', async () => {
    expect(await project.run('--help')).toMatchObject({ code: 0, out: expect.stringContaining('--remote-refs') });
    expect(await project.run('generate', 'a.json')).toMatchObject({ code: 1, err: 'Error: a.json does not exist.\n' });
  });

  it.each([
    ['--tags', 'store'],
    ['--operations', 'get_store'],
    ['--operations', 'getStore'],
  ])('keeps only what %s %s needs', async (...args) => {
    const files = await project.clean(BOTH, ...args);
    expect(files['pet-api.ts']).toBeUndefined();
    expect(files['types.ts'].match(/(?<=export type )\w+/g)).toEqual(['Order']);
  });

  it('finds a tag however its accents are encoded', async () => {
    expect(
      await project.clean(openapi({ 'GET /a': { tags: ['Café'] } }), '--tags', 'Café'.normalize('NFD')),
    ).toHaveProperty(['café-api.ts']);
  });

  it('refuses a tag that the document does not have', async () => {
    expect(await project.generate(BOTH, '--tags', 'pet,stor')).toMatchObject({
      code: 1,
      err: expect.stringContaining('"stor"'),
    });
  });

  it('checks without writing, whatever line breaks git has made', async () => {
    expect((await project.generate(BOTH, '--check')).code).toBe(1);
    expect(fs.existsSync(project.path('api'))).toBe(false);
    project.write('api/types.ts', (await project.clean(BOTH))['types.ts'].replaceAll('\n', '\r\n'));
    const before = project.files();
    expect(await project.generate(BOTH, '--check')).toMatchObject({ code: 0, out: 'api is up to date.\n' });
    expect(await project.generate(PETS, '--check')).toMatchObject({
      code: 1,
      err: expect.stringContaining('store-api.ts'),
    });
    expect(project.files()).toEqual(before);
  });

  it('removes only files that it wrote', async () => {
    project.write('api/my-copy.ts', (await project.clean(BOTH))['store-api.ts']);
    project.write('api/notes.md', 'mine');
    expect(Object.keys(await project.clean(PETS))).toEqual([
      'index.ts',
      'mocks.ts',
      'my-copy.ts',
      'notes.md',
      'options.ts',
      'package.json',
      'pet-api.ts',
      'types.ts',
    ]);
  });

  it.each(['index.ts', 'package.json'])("does not replace the user's own %s", async (name) => {
    project.write(`api/${name}`, 'mine');
    expect(await project.generate(BOTH)).toMatchObject({ code: 1, err: expect.stringContaining('would be lost') });
    expect(project.files()).toEqual({ [name]: 'mine' });
  });

  it.each([0, 1, 2, 5])('changes nothing when the disk fails after %i moves', async (moves) => {
    const before = await project.clean(BOTH);
    const rename = fs.renameSync;
    jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      if (moves-- === 0) throw new Error('no space left');
      rename(from, to);
    });
    expect(await project.generate(PETS)).toMatchObject({ code: 1, err: expect.stringContaining('no space left') });
    expect(project.files()).toEqual(before);
  });

  it.each([
    [{ type: 'http', scheme: 'bearer' }, 'provideAuth(), provideApi({ use: [Authenticate()] })'],
    [{ type: 'oauth2', flows: {} }, 'provideAuth(), '],
    [{ type: 'http', scheme: 'basic' }, "provideAuth({ scheme: 'Basic' })"],
    [{ type: 'apiKey', in: 'header', name: 'X-Key' }, "provideAuth({ header: 'X-Key', scheme: 'ApiKey' })"],
    [{ type: 'apiKey', in: 'query', name: 'key' }, "provideAuth({ query: inQuery('key') })"],
    [{ type: 'apiKey', in: 'cookie', name: 'sid' }, 'provideApi({ withCredentials: true })'],
  ])('prints the providers for the scheme %j', async (scheme, text) => {
    const more = { components: { securitySchemes: { scheme } }, security: [{ scheme: [] }] };
    expect((await project.generate(openapi({ 'GET /a': {} }, {}, more))).out).toContain(text);
  });
});
