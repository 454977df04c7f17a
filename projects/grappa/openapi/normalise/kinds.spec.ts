/** @jest-environment node */
import { INTEGER, json, listOf, openapi, record, ref, TEXT, useProject } from '@test/documents';
import { load, typeErrors } from '@test/generated';

const project = useProject();
const MEMBERS = 'declare const client: api.DefaultApi;\n';
const gives = (schema: object) => ({ responses: { 200: json(schema) } });

async function schemaOf(schema: object) {
  const { err } = await project.generate(
    openapi({ 'GET /a': gives(ref('A')) }, { A: schema }, { openapi: '3.1.0' }),
    '--schemas',
  );
  const { ASchema } = load(project.files(), ['./schemas']);
  return { err, accepts: (value: unknown) => !ASchema['~standard'].validate(value).issues };
}

describe('the client', () => {
  it('takes a merge patch without what its schema requires', async () => {
    const content = { 'application/merge-patch+json': { schema: ref('Camp') } };
    const routes = {
      'PATCH /camp': { operationId: 'change', requestBody: { required: true, content } },
      'POST /camp': { operationId: 'add', requestBody: { required: true, ...json(ref('Camp')) } },
    };
    const files = await project.clean(openapi(routes, { Camp: record({ title: TEXT, motto: TEXT }, 'title') }));
    const program = `client.change({ body: { motto: 'a' } });
      // @ts-expect-error
      client.add({ body: { motto: 'a' } });`;
    expect(typeErrors(files, MEMBERS + program)).toEqual([]);
  });

  it('takes a lone default for the success alone', async () => {
    const files = await project.clean(
      openapi({ 'GET /a': { operationId: 'find', responses: { default: json(TEXT) } } }),
    );
    expect(typeErrors(files, `${MEMBERS}same<Result<typeof client.find>, string>();`)).toEqual([]);
    expect(Object.values(files).join()).not.toContain('FindError');
  });

  it('reads a format without a type, a type beside a reference, and a JSON type with "stream" in its name', async () => {
    const content = { 'application/vnd.shop.livestream+json': { schema: ref('Show') } };
    const Show = record({ day: { format: 'date' }, name: { ...ref('Name'), type: 'string' } }, 'day', 'name');
    const routes = { 'GET /a': { operationId: 'find', responses: { 200: { description: '', content } } } };
    const files = await project.clean(
      openapi(routes, { Show, Name: { type: ['string', 'null'] } }, { openapi: '3.1.0' }),
    );
    expect(typeErrors(files, `${MEMBERS}same<Result<typeof client.find>, { day: string; name: string }>();`)).toEqual(
      [],
    );
  });

  it('takes a file for a binary part with a text media type', async () => {
    const schema = record({ file: { ...TEXT, format: 'binary', contentMediaType: 'text/csv' } }, 'file');
    const requestBody = { required: true, content: { 'multipart/form-data': { schema } } };
    const files = await project.clean(
      openapi({ 'POST /a': { operationId: 'add', requestBody } }, {}, { openapi: '3.1.0' }),
    );
    expect(typeErrors(files, `${MEMBERS}client.add({ body: { file: new Blob() } });`)).toEqual([]);
  });

  it.each([
    ['Book', ['api_books_get_collection', 'api_books_post'], /^api/],
    ['Category', ['categories.index', 'categories.store'], /categor/i],
    ['Box', ['boxes.index', 'boxes.store'], /box/i],
  ])('drops what a framework adds to the names of %s', async (tag, ids, added) => {
    const routes = ids.map((operationId, index) => [`${['GET', 'POST'][index]} /books`, { operationId, tags: [tag] }]);
    const files = await project.clean(openapi(Object.fromEntries(routes)), '--short-names');
    const names = [...files[`${tag.toLowerCase()}-api.ts`].matchAll(/(\w+)!:/g)].map(([, name]) => name);
    expect([names.length, names.filter((name) => added.test(name))]).toEqual([ids.length, []]);
  });
});

describe('a schema', () => {
  it.each<[object, unknown, unknown]>([
    [{ type: 'array', prefixItems: [TEXT, INTEGER] }, ['a'], [1]],
    [{ allOf: [INTEGER, { maximum: 5 }] }, 5, 6],
    [{ allOf: [listOf(TEXT), { minItems: 1 }] }, ['a'], []],
    [{ enum: [{ a: 1 }, [2]] }, { a: 1 }, { a: 2 }],
  ])('follows JSON Schema for %j', async (schema, good, bad) => {
    const { accepts } = await schemaOf(schema);
    expect([accepts(good), accepts(bad)]).toEqual([true, false]);
  });

  it.each(['^\\p{Alnum}+$', '\\A[a-z\\d]+\\Z', '(?i)^ABC1$', '^(?P<name>\\w+)$', '^[[:alnum:]]+$'])(
    'skips the foreign pattern %s, with a warning',
    async (pattern) => {
      const { accepts, err } = await schemaOf({ ...TEXT, pattern });
      expect([accepts('abc1'), err]).toEqual([true, expect.stringContaining('pattern')]);
    },
  );
});
