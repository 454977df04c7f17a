/** @jest-environment node */
import { json, openapi, record, ref, TEXT, useProject } from '@test/documents';
import { typeErrors } from '@test/generated';

const project = useProject();
const NUMBER = { type: 'number' };

async function check(schemas: object, program: string, routes = {}, more = {}) {
  expect(typeErrors(await project.clean(openapi(routes, schemas, more)), program)).toEqual([]);
}

describe('generated types', () => {
  it('are really compared by these tests', async () => {
    const files = await project.clean(openapi({}, { A: TEXT }));
    expect(typeErrors(files, 'same<api.A, number>();\nsame<any, api.A>();\nsame<api.A, string>();')).toHaveLength(2);
  });

  it('have exactly the values of an enum, and null where the document allows it', () =>
    check(
      {
        Order: { type: 'string', enum: ['date', '-date', '+date', 'Date', ''] },
        Numbers: { type: 'integer', enum: [-1, 0, 2] },
        Maybe: { type: 'string', nullable: true, enum: ['a', null] },
        Items: { type: 'array', items: { type: 'string', nullable: true } },
        Beside: record(
          { a: { ...ref('Order'), nullable: true }, b: { allOf: [ref('Order')], nullable: true } },
          'a',
          'b',
        ),
        Scalars: record({ at: { ...TEXT, format: 'date-time' }, id: { type: 'integer', format: 'int64' } }, 'at', 'id'),
      },
      `same<api.Order, 'date' | '-date' | '+date' | 'Date' | ''>();
      same<api.Numbers, -1 | 0 | 2>();
      same<api.Maybe, 'a' | null>();
      same<api.Items, (string | null)[]>();
      same<api.Beside, { a: api.Order | null; b: api.Order | null }>();
      same<api.Scalars, { at: string; id: number }>();`,
    ));

  it('follow the keywords of OpenAPI 3.1', () =>
    check(
      {
        Maybe: { type: ['string', 'null'], enum: ['a', null] },
        NotNull: { type: ['string', 'null'], enum: ['a'] },
        Either: { type: ['string', 'integer'] },
        One: { const: 1 },
        Pair: { type: 'array', prefixItems: [TEXT, NUMBER], items: false },
        Open: record({ any: true, none: false }),
      },
      `same<api.Maybe, 'a' | null>();
      same<api.NotNull, 'a'>();
      same<api.Either, string | number>();
      same<api.One, 1>();
      same<api.Pair, [string, number]>();
      same<api.Open, { any?: unknown; none?: never }>();`,
      {},
      { openapi: '3.1.0' },
    ));

  it.each([
    ['a mapping', { cat: '#/components/schemas/Cat', dog: 'Dog' }, 'cat', 'dog'],
    ["the children's names", undefined, 'Cat', 'Dog'],
  ])('narrow a parent that is one of its children, by %s', (_, mapping, cat, dog) =>
    check(
      {
        Pet: {
          ...record({ kind: TEXT, name: TEXT }, 'kind', 'name'),
          oneOf: [ref('Cat'), ref('Dog')],
          discriminator: { propertyName: 'kind', mapping },
        },
        Cat: { allOf: [ref('Pet'), record({ lives: NUMBER }, 'lives')] },
        Dog: { allOf: [ref('Pet'), record({ tricks: TEXT }, 'tricks')] },
      },
      `same<api.Pet['kind'], '${cat}' | '${dog}'>();
      same<api.Cat['name'], string>();
      export const read = (pet: api.Pet): string => (pet.kind === '${cat}' ? pet.lives.toFixed() : pet.tricks);`,
    ),
  );

  it('require in the child alone what stands beside its allOf', () =>
    check(
      {
        Base: record({ id: NUMBER, name: TEXT }),
        Child: { allOf: [ref('Base')], required: ['id'] },
        Sibling: { allOf: [ref('Base'), { required: ['name'] }] },
      },
      `same<api.Base, { id?: number; name?: string }>();
      same<api.Child['id'], number>();
      same<api.Child['name'], string | undefined>();
      same<api.Sibling['name'], string>();`,
    ));

  it('take a valid object with other properties, and keep a set a plain array', () =>
    check(
      {
        Mixed: { ...record({ id: NUMBER, note: { type: 'boolean' } }, 'id'), additionalProperties: TEXT },
        Joined: { allOf: [record({ id: NUMBER }, 'id'), { type: 'object', additionalProperties: TEXT }] },
        Unique: { type: 'array', uniqueItems: true, items: TEXT },
      },
      `export const mixed: api.Mixed = { id: 1, other: 'text' };
      export const joined: api.Joined = { id: 1, other: 'text' };
      same<api.Mixed['id'], number>();
      same<api.Unique, string[]>();`,
    ));

  it('ask a request for what is writeOnly and promise a response what is readOnly, at any depth', () =>
    check(
      {
        Team: record({ members: { type: 'array', items: ref('Member') } }, 'members'),
        Member: record({ login: ref('Login'), team: ref('Team') }, 'login'),
        Login: record({ id: { ...NUMBER, readOnly: true }, password: ref('Password') }, 'id', 'password'),
        Password: { ...TEXT, writeOnly: true },
      },
      `type Save = api.DefaultApi['save'];
      same<Input<Save>['body']['members'][0]['login'], { password: string }>();
      same<Result<Save>['members'][0]['login'], { id: number }>();`,
      {
        'PUT /team': {
          operationId: 'save',
          requestBody: { ...json(ref('Team')), required: true },
          responses: { 200: json(ref('Team')) },
        },
      },
    ));

  it('resolve a $ref into paths, through ~1 and %, and in a cycle', () =>
    check(
      {
        Far: { $ref: '#/paths/~1a~1%7Bid%7D~0/get/responses/200/content/application~1json/schema' },
        Tree: record({ children: { type: 'array', items: ref('Tree') } }, 'children'),
        Value: { oneOf: [TEXT, { type: 'array', items: ref('Value') }, { additionalProperties: ref('Value') }] },
      },
      `same<api.Far, { n: number }>();
      same<api.Tree['children'][0], api.Tree>();
      export const value: api.Value = ['a', { b: ['c'] }];`,
      {
        'GET /a/{id}~': {
          parameters: [{ name: 'id', in: 'path', required: true, schema: TEXT }],
          responses: { 200: json(record({ n: NUMBER }, 'n')) },
        },
      },
    ));

  it('come from the successes alone, prefer JSON, and name the errors', () =>
    check(
      { Problem: record({ detail: TEXT }, 'detail') },
      `same<Result<api.DefaultApi['find']>, number | string>();
      same<api.FindError, api.Problem>();
      same<Result<api.DefaultApi['remove']>, void>();
      same<Result<api.DefaultApi['print']>, File | null>();`,
      {
        'GET /a': {
          operationId: 'find',
          responses: {
            200: { content: { 'application/xml': { schema: TEXT }, 'application/json': { schema: NUMBER } } },
            202: json(TEXT),
            404: json(ref('Problem')),
          },
        },
        'DELETE /a': { operationId: 'remove', responses: { 204: { description: '' } } },
        'GET /pdf': { operationId: 'print', responses: { 200: { content: { 'application/pdf': {} } }, 204: {} } },
      },
    ));

  it('ask for a Blob as a binary body, unless the document wants it in Base64', () => {
    const takes = (format: string) => ({ requestBody: { content: { 'image/jpeg': { schema: { ...TEXT, format } } } } });
    return check(
      {},
      `same<Input<api.DefaultApi['putA']>, { body?: Blob }>(); same<Input<api.DefaultApi['putB']>, { body?: string }>();`,
      { 'PUT /a': takes('binary'), 'PUT /b': takes('byte') },
    );
  });

  it('are unknown for a flawed piece alone, with a warning that points at it', async () => {
    const schemas = {
      A: record({ lost: ref('Nowhere'), odd: { type: 'wibble' }, fine: TEXT }, 'fine'),
      Loop: ref('Loop'),
    };
    const { code, err } = await project.generate(openapi({ 'GET /a': { operationId: 'a' } }, schemas));
    expect(code).toBe(0);
    for (const pointer of ['A/properties/lost', 'A/properties/odd', 'Loop']) {
      expect(err).toContain(`openapi.yaml#/components/schemas/${pointer}`);
    }
    const program = `same<api.A, { lost?: unknown; odd?: unknown; fine: string }>(); same<keyof api.DefaultApi, 'a'>();`;
    expect(typeErrors(project.files(), program)).toEqual([]);
  });
});
