/** @jest-environment node */
import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import ts from 'typescript';
import { json, openapi, record, ref, TEXT, useProject } from '@test/documents';
import { typeErrors } from '@test/generated';

const project = useProject();

describe('names in generated code', () => {
  it('keep the keys of the wire, whatever TypeScript and the platform call theirs', async () => {
    const keys = ['default', 'continue', 'x-id', 'constructor', '1st', 'a b'];
    const names = [
      'Error',
      'Date',
      'Observable',
      'Record',
      'File',
      'GET',
      'string',
      'class',
      'DefaultApi',
      '1',
      '用户',
      '$',
    ];
    const schemas = Object.fromEntries(names.map((name) => [name, record({ at: { ...TEXT, format: 'date' } })]));
    const parameters = keys.map((name) => ({ name, in: 'query', schema: TEXT }));
    const routes = Object.fromEntries(
      names.map((name, index) => [
        `GET /${index}`,
        {
          tags: [['1-click', 'a.b', 'index', '../up', 'types'][index]].filter(Boolean),
          operationId: name,
          parameters,
          responses: { 200: json(ref(name)) },
        },
      ]),
    );
    const Keys = record(Object.fromEntries(keys.map((key) => [key, TEXT])));
    const files = await project.clean(openapi(routes, { ...schemas, Keys }), '--dates');
    const union = keys.map((key) => `'${key}'`).join(' | ');
    const program = `same<keyof api.Keys, ${union}>();
      same<keyof Input<api.ABApi['date']>, ${union}>();
      same<api.DateModel['at'], Date | undefined>();`;
    expect(typeErrors(files, program)).toEqual([]);
    expect(readdirSync(project.root)).toEqual(['api', 'openapi.yaml']);
  });

  it('lose nothing that differs by case alone, or has the same name', async () => {
    project.write('other.json', { components: { schemas: { FooId: { enum: ['other'] } } } });
    const schemas = { FooID: { enum: ['upper'] }, FooId: { enum: ['lower'] } };
    const gives = (schema: object, tag: string) => ({
      operationId: 'get',
      tags: [tag],
      responses: { 200: json(schema) },
    });
    const files = await project.clean(
      openapi(
        {
          'GET /a': gives(ref('FooID'), 'pet'),
          'GET /b': gives(ref('FooId'), 'pet'),
          'GET /c': gives({ $ref: 'other.json#/components/schemas/FooId' }, 'Pet'),
        },
        schemas,
      ),
    );
    const names = Object.keys(files);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(names.length);
    const program = `same<Result<api.Pet2Api['get']>, 'upper'>();
      same<Result<api.Pet2Api['get2']>, 'lower'>();
      same<Result<api.PetApi['get']>, 'other'>();`;
    expect(typeErrors(files, program)).toEqual([]);
  });

  it('come from the method and the path without an id, and get their place where two would share a key', async () => {
    const parameters = [
      ...['path', 'query', 'header'].map((place) => ({ name: 'id', in: place, required: true, schema: TEXT })),
      { name: 'body', in: 'query', schema: TEXT },
    ];
    const files = await project.clean(
      openapi({
        'PUT /pets/{id}': { parameters, requestBody: json(TEXT) },
        'GET /pets': { parameters: parameters.slice(3) },
      }),
      '--name',
      'billing',
    );
    const program = `same<keyof Input<api.DefaultApi['putPetsById']>, 'id' | 'idQuery' | 'idHeader' | 'body' | 'bodyQuery'>();
      export const call = (pets: api.DefaultApi) => [pets.getPets(), api.provideBillingApi(), api.BILLING_API_OPTIONS];`;
    expect(typeErrors(files, program)).toEqual([]);
  });
});

describe("a document's text", () => {
  const PIECES = [
    '*/',
    '/*',
    "'",
    '"',
    '`',
    '${hit()}',
    '\\',
    '\n',
    '\r',
    '\u2028',
    '@ts-nocheck',
    '\u202e',
    '\ud800',
    '../',
    ';hit();',
    '//',
    '{',
    '}',
  ];

  function everywhere(text: string) {
    const described = { description: text, externalDocs: { url: text } };
    const schema = { ...TEXT, ...described, pattern: text, default: text, example: text, title: text };
    const operation = {
      ...described,
      summary: text,
      operationId: text,
      tags: [text],
      servers: [{ url: `/${text}` }],
      parameters: ['query', 'header', 'cookie'].map((place) => ({ ...described, name: text, in: place, schema })),
      requestBody: { content: { [`text/${text}`]: { schema } } },
      responses: { 200: json(record({ [text]: { enum: [text] }, other: schema }, text)) },
    };
    return openapi(
      { [`POST /a${text}`]: operation },
      { [text]: schema },
      { servers: [{ url: text }], tags: [{ name: text, ...described }] },
    );
  }

  it('never becomes code, or a file outside the folder', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 }), async (pieces) => {
        expect((await project.generate(everywhere(pieces.join('')))).code).toBe(0);
        expect(readdirSync(project.root)).toEqual(['api', 'openapi.yaml']);
        for (const [name, text] of Object.entries(project.files()).filter(([name]) => name.endsWith('.ts'))) {
          const file: any = ts.createSourceFile(name, text, ts.ScriptTarget.Latest);
          const hasHit = (node: ts.Node): unknown =>
            (ts.isCallExpression(node) && node.expression.getText(file) === 'hit') || node.forEachChild(hasHit);
          expect([file.parseDiagnostics, file.checkJsDirective, hasHit(file)]).toEqual([[], undefined, undefined]);
        }
      }),
      { seed: 1, numRuns: 150 },
    ));

  it('stays whole in a key and in a value', async () => {
    const text = PIECES.join('');
    await project.generate(everywhere(text));
    const literal = JSON.stringify(text);
    const program = `type Client = InstanceType<Extract<(typeof api)[keyof typeof api], new () => object>>;
      same<Result<Client[keyof Client]>[${literal}], ${literal}>();`;
    expect(typeErrors(project.files(), program)).toEqual([]);
  });
});
