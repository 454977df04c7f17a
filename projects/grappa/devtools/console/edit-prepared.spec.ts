import { failure, grappaError, value } from '@test/calls';
import { KEY, openPage, outcome, useQuietPage } from '@test/with-devtools';
import { withOptions } from 'ngx-grappa';

useQuietPage();

const prepared = {
  user: { url: '/api/:id', data: { name: 'Sample', roles: ['reader'] }, headers: { 'X-From': 'prepared' } },
  refused: { url: '/api/:id', status: 403, data: { code: 'NO' } },
};
async function open() {
  const api = openPage({ prepared });
  await grappaMock.enable();
  return api;
}

it.each(['/api/:id', '/api/{id}', '/api/7', '/api/*', /api\/.+/])(
  'edits the body that is prepared for %s',
  async (url) => {
    const api = await open();
    await grappaMock.get(url).success((user: any) => ({ ...user, name: 'Edited' }));
    const { body, headers } = await value(withOptions(api, { observe: 'response' }).get(7));
    expect([body, headers.get('X-From')]).toEqual([{ name: 'Edited', roles: ['reader'] }, 'prepared']);
  },
);

it('gives a copy, which may be changed in place, and stores the result', async () => {
  await open();
  for (let time = 0; time < 2; time++)
    await grappaMock.get('/api/:id').success((user: any) => void user.roles.push('admin'));
  const edited = { name: 'Sample', roles: ['reader', 'admin'] };
  expect(JSON.parse(localStorage.getItem(KEY)!).mocks.map(({ body }: any) => body)).toEqual([edited]);
  expect(await outcome(openPage().get(1))).toEqual(edited);
  expect(prepared.user.data.roles).toEqual(['reader']);
});

it('edits the prepared error for an error, and a mock that is applied by name', async () => {
  const api = await open();
  await grappaMock.get('/api/:id').error((body: any) => ({ ...body, more: 1 }));
  expect(await failure(api.get(1))).toMatchObject({ status: 424, error: { code: 'NO', more: 1 } });
  await grappaMock.apply('user', { data: ({ name }: any) => name });
  expect(await outcome(api.get(1))).toBe('Sample');
});

it('changes nothing when no body is prepared, or the function fails', async () => {
  await open();
  await expect(grappaMock.post('/api/1').success(() => 1)).rejects.toEqual(grappaError('argument', 'nothing to edit'));
  await expect(grappaMock.get('/api/1').success(({ none }: any) => none.deep)).rejects.toThrow(TypeError);
  await expect(grappaMock.get('/api/1').success(() => () => 1)).rejects.toEqual(grappaError('argument', 'JSON data'));
  expect(grappaMock.list()).toEqual([]);
});
