/** @jest-environment node */
import { json, openapi, record, ref, TEXT, useProject } from '@test/documents';
import { typeErrors } from '@test/generated';

const project = useProject();
const Pet = record({ name: TEXT }, 'name');
const V32 = { openapi: '3.2.0' };
const RESULT = `Result<api.DefaultApi['getA']>`;
const gives = (schema: object) => ({ 'GET /a': { responses: { 200: json(schema) } } });
const holds = async (document: object, program: string, ...args: string[]) =>
  expect(typeErrors(await project.clean(document, ...args), program)).toEqual([]);

it('a $ref stands for all responses, parameters or schemas', async () => {
  project.write('parts.json', {
    responses: { 200: json({ $ref: 'openapi.yaml#/components/schemas/Pet' }) },
    parameters: [{ name: 'q', in: 'query', schema: TEXT }],
  });
  project.write('schemas.json', { Pet, Unused: TEXT });
  const operation = {
    responses: { $ref: 'parts.json#/responses', 404: json(TEXT) },
    parameters: { $ref: 'parts.json#/parameters' },
  };
  await holds(
    openapi({ 'GET /a': operation }, { $ref: 'schemas.json' }),
    `same<${RESULT}, api.Pet>(); same<Input<api.DefaultApi['getA']>, { q?: string }>(); same<api.Unused | api.GetAError, string>();`,
  );
});

it('a $ref stands for the list of an enum, of required names, of servers, of tags or of security', async () => {
  const list = (name: string) => ({ $ref: `lists.json#/${name}` });
  project.write('lists.json', {
    sizes: ['S', 'M'],
    names: ['size'],
    servers: [{ url: 'https://shop.example' }],
    tags: ['shirts'],
    none: [],
  });
  const Shirt = {
    ...record({ size: { ...TEXT, enum: list('sizes') }, required: ref('Note'), tags: ref('tags') }),
    required: list('names'),
  };
  const operation = { tags: list('tags'), security: list('none'), responses: { 200: json(ref('Shirt')) } };
  const document = openapi(
    { 'GET /a': operation },
    { Shirt, Note: TEXT, tags: ref('Note') },
    { servers: list('servers') },
  );
  await holds(
    document,
    `same<Result<api.ShirtsApi['getA']>, { size: 'S' | 'M'; required?: string; tags?: string }>();`,
  );
  expect(project.read('api/options.ts')).toContain("baseUrl: 'https://shop.example'");
  expect(project.read('api/shirts-api.ts')).toContain('@Without(Authenticate)');
});

it.each([
  [{ enum: { $ref: 'gone.json' } }, 'gone.json does not exist'],
  [{ oneOf: ref('Pet') }, '"oneOf" is no list'],
])('warns where %j is left out', async (Other, message) => {
  expect((await project.generate(openapi({}, { Pet, Other }))).err).toContain(message);
});

it('an index file gives one type with --short-names, and keeps both names without', async () => {
  project.write('index.json', { Pet: { $ref: 'pets.json#/Pet' } });
  project.write('pets.json', { Pet });
  const document = openapi(gives({ $ref: 'index.json#/Pet' }));
  const names = async (...args: string[]) =>
    (await project.clean(document, ...args))['types.ts'].match(/Pet\d?(?= [={])/g);
  expect([await names('--short-names'), await names()]).toEqual([['Pet'], ['Pet', 'Pet2']]);
});

it("a discriminator's mapping reaches other files, the main file and a default", async () => {
  project.write('cat.json', Pet);
  const mapping = { cat: 'cat.json', dog: '#/components/schemas/Dog' };
  const main = (name: string) => ({ $ref: `openapi.yaml#/components/schemas/${name}` });
  project.write('pet.json', {
    oneOf: [{ $ref: 'cat.json' }, main('Dog'), main('Other')],
    discriminator: { propertyName: 'kind', mapping, defaultMapping: 'Other' },
  });
  const schemas = { Dog: record({ barks: TEXT }, 'barks'), Other: record({ kind: TEXT, other: TEXT }, 'other') };
  await holds(
    openapi(gives({ $ref: 'pet.json' }), schemas, V32),
    `const all: api.Pet[] = [{ kind: 'cat', name: '' }, { kind: 'dog', barks: '' }, { other: '' }, { kind: 'x', other: '' }];`,
  );
});

it('a parent finds its children in other files', async () => {
  project.write('pets.json', {
    Pet: { ...record({ kind: TEXT }), discriminator: { propertyName: 'kind' } },
    Cat: { allOf: [{ $ref: '#/Pet' }, Pet] },
  });
  const schemas = { Pet: { $ref: 'pets.json#/Pet' }, Cat: { $ref: 'pets.json#/Cat' } };
  await holds(
    openapi({}, schemas),
    `declare const pet: api.Pet; const name: string = pet.kind === 'Cat' ? pet.name : '';`,
  );
});

it('$id, $anchor and $self each have their scope', async () => {
  const scoped = (id: string, leaf: object) => ({
    $id: `https://example.com/schemas/${id}`,
    ...record({ a: { $ref: '#leaf' }, b: { $ref: '#/$defs/leaf' } }, 'a', 'b'),
    $defs: { leaf: { $anchor: 'leaf', ...leaf } },
  });
  const schemas = {
    One: scoped('one', TEXT),
    Two: scoped('two', { type: 'number' }),
    Three: {
      $id: 'https://example.com/schemas/three',
      ...record({ one: { $ref: 'one' }, leaf: { $ref: 'two#leaf' } }, 'one', 'leaf'),
    },
  };
  await holds(
    openapi(gives({ $ref: 'https://example.com/api#/components/schemas/One' }), schemas, {
      ...V32,
      $self: 'https://example.com/api',
    }),
    `same<${RESULT}, { a: string; b: string }>(); same<api.Two, { a: number; b: number }>(); same<api.Three, { one: api.One; leaf: number }>();`,
  );
});

it('$dynamicRef takes the outermost anchor', async () => {
  const binding = (schema: object) => ({ $defs: { item: { $dynamicAnchor: 'item', ...schema } } });
  const schemas = {
    Pet,
    Page: { ...record({ items: { type: 'array', items: { $dynamicRef: '#item' } } }, 'items'), ...binding({}) },
    Pets: { ...ref('Page'), ...binding(ref('Pet')) },
    Reply: { ...record({ page: ref('Page') }, 'page'), ...binding(TEXT) },
    Tree: { $dynamicAnchor: 'node', ...record({ next: { $dynamicRef: '#node' } }) },
    Named: { $dynamicAnchor: 'node', allOf: [ref('Tree'), Pet] },
  };
  await holds(
    openapi({}, schemas, V32),
    `same<api.Pets['items'], api.Pet[]>(); same<api.Reply['page']['items'], string[]>(); same<NonNullable<api.Named['next']>['name'], string>();`,
  );
});

it.each([{ dataValue: { name: 'Rex' } }, { serializedValue: '{"name":"Rex"}' }])(
  'the mock takes the example %j',
  async (one) => {
    const responses = { 200: { content: { 'application/json': { schema: Pet, examples: { one } } } } };
    expect((await project.clean(openapi({ 'GET /a': { responses } }, {}, V32)))['mocks.ts']).toContain(
      "{ name: 'Rex' }",
    );
  },
);

it('a keyword that is dropped gets one warning for all its places', async () => {
  const { err } = await project.generate(
    openapi({}, { A: { not: TEXT }, B: { not: TEXT }, C: { ...ref('A'), properties: {} } }),
  );
  expect(err.split('\n')).toEqual([
    expect.stringMatching(/schemas\/A: "not" is left out/),
    '  Also at openapi.yaml#/components/schemas/B',
    expect.stringMatching(/schemas\/C: "properties" does not count beside a \$ref/),
    '',
  ]);
});
