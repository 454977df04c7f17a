import { Fields, RequestOptions } from 'ngx-grappa';
import { failure, grappaError, value } from '@test/calls';
import { declared } from '@test/declared';

const send = (route: string, places: any, input: object, options: RequestOptions = {}) =>
  declared(route, { ...options, use: [Fields(places)] })(input);

const LIST = ['a,b', 'c d'];
const RECORD = { R: 1, G: 'x&y', none: null };

describe('the style of a field', () => {
  it.each([
    ['explode', 'c=a%2Cb&c=c%20d', 'R=1&G=x%26y'],
    ['comma', 'c=a%2Cb,c%20d', 'c=R,1,G,x%26y'],
    ['space', 'c=a%2Cb%20c%20d', 'c=R%201%20G%20x%26y'],
    ['pipe', 'c=a%2Cb%7Cc%20d', 'c=R%7C1%7CG%7Cx%26y'],
    ['tab', 'c=a%2Cb%09c%20d', 'c=R%091%09G%09x%26y'],
    ['deep', 'c%5B0%5D=a%2Cb&c%5B1%5D=c%20d', 'c%5BR%5D=1&c%5BG%5D=x%26y'],
    ['json', `c=${encodeURIComponent(JSON.stringify(LIST))}`, `c=${encodeURIComponent(JSON.stringify(RECORD))}`],
    ['json-objects', 'c=a%2Cb&c=c%20d', `c=${encodeURIComponent(JSON.stringify(RECORD))}`],
  ])('%s is the same in a query and a form, whatever arrayFormat says', async (style, list, record) => {
    for (const [c, text] of [
      [LIST, list],
      [new Set(LIST), list],
      [RECORD, record],
      [new Map(Object.entries(RECORD)), record],
    ]) {
      const places = { c: { query: 'c', style }, body: { body: { c: style } } };
      const sent = await value(send('POST', places, { c, body: { c } }, { bodyType: 'form', arrayFormat: 'brackets' }));
      expect([sent.url, sent.body]).toEqual([`?${text}`, text]);
    }
  });

  it.each(['explode', 'comma', 'space', 'pipe', 'tab', 'deep'])('%s leaves out what is empty', async (style) => {
    for (const c of [[], {}, null, undefined]) {
      expect((await value(send('GET', { c: { query: 'c', style } }, { c }))).url).toBe('');
    }
  });

  it.each([
    ['comma', RECORD, 'R,1,G,x&y'],
    ['explode', RECORD, 'R=1,G=x&y'],
    ['pipe', [1, 2], '1|2'],
    ['json', { a: 'é✓\n' }, '{"a":"\\u00e9\\u2713\\n"}'],
  ])('%s works in a header', async (style, c, text) => {
    expect((await value(send('GET', { c: { header: 'C', style } }, { c }))).headers['c']).toBe(text);
  });

  it.each([
    [undefined, 'a/b', '/a%2Fb.json'],
    ['comma', RECORD, '/R,1,G,x%26y.json'],
    ['pipe', [1, 2], '/1%7C2.json'],
    ['json', [1], '/%5B1%5D.json'],
  ])('%s works in a variable of another name', async (style, given, url) => {
    const places = { 'file-name': { path: 'file', style } };
    expect((await value(send('GET /{file}.json', places, { 'file-name': given }))).url).toBe(url);
  });

  it('makes JSON parts, and leaves files and text as they are', async () => {
    const styles = { a: 'json', b: 'json-objects', c: 'json-text', d: 'comma', e: 'json' };
    const body = { a: [1], b: [{ n: 1 }, 'text'], c: { n: 2 }, d: [1, 2], e: new File(['bytes'], 'e.txt') };
    const sent = await value(send('POST', { body: { body: styles } }, { body }, { bodyType: 'multipart' }));
    const parts = [...sent.body.matchAll(/ name="(\w)".*\r\n(?:Content-Type: (.*)\r\n)?\r\n(.*)/g)];
    expect(parts.map((part) => part.slice(1))).toEqual([
      ['a', 'application/json', '[1]'],
      ['b', 'application/json', '{"n":1}'],
      ['b', undefined, 'text'],
      ['c', undefined, '{"n":2}'],
      ['d', undefined, '1,2'],
      ['e', 'application/octet-stream', 'bytes'],
    ]);
  });

  it('refuses a nested value that it cannot write', async () => {
    const call = send('GET', { c: { query: 'c', style: 'pipe' } }, { c: [{ a: 1 }] });
    expect(await failure(call)).toEqual(grappaError('argument', '"c" has no text form'));
  });

  it.each([
    [{ a: { header: 'A', style: 'deep' } }, 'no place for "a"'],
    [{ a: { query: 'a', style: 'comma', arrayFormat: 'pipe' } }, 'no place for "a"'],
    [{ a: { body: { b: 'xml' } } }, 'no place for "a"'],
    [{ a: { body: { b: 'json' } } }, 'no form'],
    [{ a: { path: 'b' } }, 'no {b}'],
  ])('refuses the declaration %j', async (places, message) => {
    expect(await failure(send('POST', places, {}))).toEqual(grappaError('declaration', message));
  });

  it('sends a colon after a backslash as text', async () => {
    expect((await value(send('GET /a/\\:name/{id}:cancel', {}, { id: 1 }))).url).toBe('/a/:name/1:cancel');
  });
});
