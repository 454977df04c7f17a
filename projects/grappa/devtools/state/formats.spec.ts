import { readFileSync } from 'node:fs';
import { grappaError } from '@test/calls';
import { badge, KEY, openPage, outcome, useQuietPage } from '@test/with-devtools';

const SNAPSHOT = readFileSync(`${__dirname}/snapshot-v1.json`, 'utf8').trim();
const STORED = readFileSync(`${__dirname}/stored-v1.json`, 'utf8');
const PRETTY = JSON.stringify(JSON.parse(SNAPSHOT), null, 2);

useQuietPage();

async function expectSampleMocks(api: ReturnType<typeof openPage>) {
  const outcomes = [];
  for (const call of [api.get(1), api.get(1), api.post(), api.post()]) outcomes.push(await outcome(call));
  expect(outcomes).toEqual([{ name: 'Équipe ```' }, 503, null, 'real']);
  expect(JSON.parse(grappaMock.snapshot())).toEqual(JSON.parse(SNAPSHOT));
  expect(grappaMock.snapshot()).toContain('\\u00c9quipe \\u0060');
}

describe('a snapshot', () => {
  it.each([
    ['as it is', SNAPSHOT],
    ['after a byte-order mark', `\ufeff${SNAPSHOT}`],
    ['with CRLF and spaces', ` \u00a0\t${PRETTY.replaceAll('\n', '\r\n')}\r\n `],
    ['in a fence', `\`\`\`json\r\n${PRETTY}\r\n\`\`\`\r\n`],
    ['in a fence on one line', `\`\`\`${SNAPSHOT}\`\`\``],
    ['in a tilde fence', `~~~\n${SNAPSHOT}\n~~~`],
    ['as inline code', `\`${SNAPSHOT}\``],
    ['without quotes', JSON.parse(SNAPSHOT)],
  ])('of version 1 opens whole %s', async (_, pasted) => {
    const api = openPage();
    await grappaMock.applySnapshot(pasted);
    await expectSampleMocks(api);
  });

  it.each([
    [' ', 'is empty'],
    [SNAPSHOT.slice(0, -9), 'cut off'],
    [SNAPSHOT.replaceAll('"', '“'), 'curly'],
    [SNAPSHOT.replace('É', '\ufffd'), 'wrong encoding'],
    ['[]', 'no format version'],
    [undefined, 'no format version'],
    ['{"version":2}', 'format version 2'],
    ['{"version":1,"delay":0}', 'no list of mocks'],
    [SNAPSHOT.replace('"delay":5', '"delay":"5"'), "snapshot's delay"],
    [SNAPSHOT.replace('503', '99'), 'mock 1 of the snapshot: the status'],
    [SNAPSHOT.replace('"flags":"i"', '"flags":"?"'), 'mock 2 of the snapshot: the URL'],
    [SNAPSHOT.replace('"nth"', '"__proto__"'), '"__proto__" is no field'],
    [SNAPSHOT.replace('Équipe', 'x'.repeat(1e6)), 'the limit is 1000000'],
    [SNAPSHOT.replace('null', '['.repeat(1e5) + ']'.repeat(1e5)), 'the body'],
  ])('that is invalid names the cause and changes nothing (%#)', async (text, cause) => {
    openPage();
    await grappaMock.get('/kept').error();
    const before = localStorage.getItem(KEY);
    expect(() => grappaMock.applySnapshot(text)).toThrow(grappaError('argument', cause));
    expect([localStorage.getItem(KEY), grappaMock.list().length]).toEqual([before, 1]);
  });

  it('says what to do when there is no clipboard', async () => {
    openPage();
    await expect(Promise.resolve(grappaMock.snapshot(true))).rejects.toEqual(
      grappaError('argument', 'copy(grappaMock.snapshot())'),
    );
  });
});

describe('the stored state', () => {
  it('of version 1 opens whole', async () => {
    localStorage.setItem('own key', STORED);
    await expectSampleMocks(openPage({ storageKey: 'own key' }));
  });

  it('that is damaged leaves the app on the real server', async () => {
    localStorage.setItem(KEY, STORED.slice(0, 90));
    expect([await outcome(openPage().get(1)), badge()]).toEqual(['real', null]);
  });

  it('of a newer version is left untouched', async () => {
    const newer = STORED.replace('"version":1', '"version":2');
    localStorage.setItem(KEY, newer);
    const api = openPage();
    await grappaMock.enable();
    grappaMock.get('*').error();
    expect(await outcome(api.get(1))).toBe(424);
    grappaMock.clearAll(true);
    expect(localStorage.getItem(KEY)).toBe(newer);
  });

  it('is in memory when storage is blocked', async () => {
    jest.spyOn(window, 'localStorage', 'get').mockImplementation(() => {
      throw new DOMException('blocked', 'SecurityError');
    });
    const api = openPage();
    await grappaMock.enable();
    grappaMock.get('*').error();
    expect(await outcome(api.get())).toBe(424);
    expect(console.warn).toHaveBeenCalledWith(expect.stringContaining('storage is blocked or full'));
  });

  it('follows another tab', async () => {
    const api = openPage();
    await grappaMock.list();
    localStorage.setItem(KEY, STORED);
    window.dispatchEvent(new StorageEvent('storage', { key: KEY }));
    await expectSampleMocks(api);
  });
});
