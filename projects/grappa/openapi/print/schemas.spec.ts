/** @jest-environment node */
import { json, openapi, record, ref, TEXT, useProject } from '@test/documents';
import { load, typeErrors } from '@test/generated';
import { compareWithAjv } from '../../../../bench/openapi/schemas/against-ajv';

const project = useProject();
const accepts = (schema: any, value: unknown) => !schema['~standard'].validate(value).issues;
const both = (name: string) => ({
  [`PUT /${name}`]: { requestBody: json(ref(name)), responses: { 200: json(ref(name)) } },
});

it('each keyword that the manual claims gives the verdict of Ajv', async () => {
  const schemas = {
    Text: { ...TEXT, minLength: 2, maxLength: 4, pattern: '^[^0]' },
    Count: { type: ['integer', 'null'], minimum: 1, exclusiveMaximum: 10 },
    Share: { type: 'number', exclusiveMinimum: 0, maximum: 1 },
    Kind: { enum: ['a', 1, null] },
    Pair: { type: 'array', prefixItems: [ref('Text'), { type: 'boolean' }], items: false, minItems: 2 },
    List: { type: 'array', items: ref('Count'), minItems: 1, maxItems: 2 },
    Map: { type: 'object', additionalProperties: ref('Share'), minProperties: 1, maxProperties: 2 },
    Closed: { ...record({ kind: { const: 'c' }, pair: ref('Pair') }, 'kind'), additionalProperties: false },
    Node: record({ name: ref('Text'), kind: ref('Kind'), next: ref('Node'), list: ref('List') }, 'name'),
    Child: { allOf: [ref('Node'), record({ map: ref('Map') }, 'map')] },
    Choice: { anyOf: [ref('Closed'), ref('Child'), TEXT] },
  };
  project.write('a.json', openapi({}, schemas, { openapi: '3.1.0' }));
  const result = await compareWithAjv(project.path('a.json'), 300, (files) =>
    load(Object.fromEntries(files), ['./schemas']),
  );
  expect(result).toMatchObject({ schemas: 11, differences: [] });
  expect(Math.min(result.valid, result.invalid)).toBeGreaterThan(300);
});

it('a schema follows its type in dates, readOnly and writeOnly, and in what a child defines anew', async () => {
  const Base = {
    ...record({ id: TEXT, secret: { ...TEXT, writeOnly: true }, at: { ...TEXT, format: 'date-time' } }, 'id', 'secret'),
    additionalProperties: false,
  };
  const User = { allOf: [ref('Base'), record({ id: { readOnly: true }, name: TEXT })] };
  const files = await project.clean(openapi(both('User'), { Base, User }), '--schemas', '--dates');
  const { UserSchema, UserInputSchema } = load(files, ['./schemas']);
  const values = [
    { id: 'a', name: 'b', at: new Date() },
    { secret: 'a' },
    { id: 'a', secret: 'a' },
    { id: 'a', at: '2026-01-01T00:00:00Z' },
  ];
  expect(values.map((value) => accepts(UserSchema, value))).toEqual([true, false, true, false]);
  expect(values.map((value) => accepts(UserInputSchema, value))).toEqual([false, true, true, false]);
  const program = `import { UserSchema } from './schemas'; import { Returns } from 'ngx-grappa'; Returns(UserSchema);
    const result = UserSchema['~standard'].validate(1); if (!result.issues) same<typeof result.value, api.User>();`;
  expect(typeErrors(files, program)).toEqual([]);
});

it("a document's text stays text, and its names clash with nothing", async () => {
  const schemas = {
    Schema: record({ ["'); x(); ('"]: { ...TEXT, pattern: "'\\\n[(]" }, ['__proto__']: TEXT }),
    SchemaSchema: TEXT,
    ApiContract: TEXT,
  };
  const files = await project.clean(openapi({ ...both('Schema'), ...both('ApiContract') }, schemas), '--schemas');
  expect(typeErrors(files)).toEqual([]);
  expect(accepts(load(files, ['./schemas']).SchemaSchema, JSON.parse('{"__proto__":1}'))).toBe(false);
});
