import { HttpParams } from '@angular/common/http';
import { signal } from '@angular/core';
import fc from 'fast-check';
import { provideGrappa, RequestOptions, SerializedName } from 'ngx-grappa';
import { BehaviorSubject } from 'rxjs';
import { value } from '@test/calls';
import { declared, fileList, Id, wire } from '@test/declared';
import { expectWarnings } from '@test/warnings';
import type { WireRequest } from '../../../../server/read-request';

const warnings = expectWarnings();

/** The call fails as 'argument'. */
const FAILS = Symbol('fails');
/** The call goes, and a development build warns. */
const WARNS = Symbol('warns');
type Outcome = string | typeof FAILS | typeof WARNS;

const decoded = (text: string) => [...new URLSearchParams(text)].map((pair) => pair.join('=')).join('&');
const parts = ({ body }: WireRequest) =>
  [...body.matchAll(/ name="([^"]*)"(?:; filename="([^"]*)")?.*?\r\n\r\n(.*?)\r\n--/gs)]
    .map(([, name, file, content]) => `${name}=${file ? `${file}:` : ''}${content}`)
    .join('&');

/** How a value gets into each place, and how the server reads it back. */
const PLACES = {
  path: { route: 'GET /{0}', options: {}, read: ({ url }) => decodeURIComponent(url.slice(1)) },
  query: { route: 'GET', options: { query: true }, named: true, read: ({ url }) => decoded(url) },
  header: { route: 'GET', options: { headers: (v) => ({ v: () => v }) }, read: ({ headers }) => `${headers['v']}` },
  json: { route: 'POST', options: {}, named: true, read: ({ body }) => JSON.stringify(JSON.parse(body).v) },
  form: { route: 'POST', options: { bodyType: 'form' }, named: true, read: ({ body }) => decoded(body) },
  multipart: { route: 'POST', options: { bodyType: 'multipart' }, named: true, read: parts },
  body: { route: 'POST', options: {}, read: ({ body }) => body },
} satisfies Record<string, { route: string; options: RequestOptions; named?: true; read(sent: WireRequest): string }>;

type Forms = Record<keyof typeof PLACES, Outcome>;

const json = JSON.stringify;
const named = (pairs: string) => ({ query: pairs, form: pairs, multipart: pairs });
const single = (text: string, inJson: Outcome, body = inJson): Forms => ({
  path: text,
  header: text,
  ...named(`v=${text}`),
  json: inJson,
  body,
});
const list = (a: string, b: string): Forms => ({
  path: `${a},${b}`,
  header: `${a},${b}`,
  ...named(`v=${a}&v=${b}`),
  json: json([a, b]),
  body: json([a, b]),
});
const record = (a: string): Forms => ({
  path: WARNS,
  header: FAILS,
  ...named(`v[k]=${a}`),
  json: json({ k: a }),
  body: json({ k: a }),
});
const noText = { path: FAILS, query: FAILS, header: FAILS, form: FAILS, multipart: FAILS, json: WARNS } as const;
const binary = (multipart: string, body: Outcome): Forms => ({ ...noText, json: FAILS, multipart, body });
const lost: Forms = { ...noText, query: WARNS, json: FAILS, body: FAILS };
const bytesOf = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

class Model {
  @SerializedName('k') key = '';
}

class Hidden {
  readonly #content: string;
  constructor(content: string) {
    this.#content = content;
  }
  get content() {
    return this.#content;
  }
}

/** Each kind of value, made of two texts and a number, with what docs/reference.md says of it. */
const KINDS: Record<string, (a: string, b: string, n: number) => [unknown, Forms]> = {
  text: (a) => [a, single(a, json(a), a)],
  number: (_, __, n) => [n / 4, single(`${n / 4}`, `${n / 4}`)],
  boolean: (_, __, n) => [n > 0, single(`${n > 0}`, `${n > 0}`)],
  bigint: (_, __, n) => [BigInt(n), single(`${n}`, FAILS, `${n}`)],
  NaN: () => [NaN, { ...noText, body: WARNS }],
  date: (_, __, n) => [new Date(n), single(new Date(n).toISOString(), json(new Date(n)))],
  'invalid date': () => [new Date(NaN), { ...noText, body: WARNS }],
  'value object with toString': (a) => [new Id(a), single(a, json({ hex: a }))],
  'value object with toJSON': (a) => [{ toJSON: () => a }, single(a, json(a))],
  'value object with no fields': (_, __, n) => [new RegExp(`${n}`), single(`/${n}/`, FAILS)],
  array: (a, b) => [[a, b], list(a, b)],
  Set: (a, b) => [new Set([a, `${b}_`]), list(a, `${b}_`)],
  record: (a) => [{ k: a }, record(a)],
  'record without a prototype': (a) => [Object.assign(Object.create(null), { k: a }), record(a)],
  model: (a) => [Object.assign(new Model(), { key: a }), record(a)],
  Map: (a) => [new Map([['k', a]]), record(a)],
  URLSearchParams: (a) => [new URLSearchParams({ k: a }), { ...record(a), body: `${new URLSearchParams({ k: a })}` }],
  HttpParams: (_, __, n) => [new HttpParams().set('k', n), { ...record(`${n}`), body: `k=${n}` }],
  'Set in a record': (a) => [
    { k: new Set([a]) },
    { ...record(a), path: FAILS, json: json({ k: [a] }), body: json({ k: [a] }) },
  ],
  ArrayBuffer: (a) => [bytesOf(a).buffer, binary(`v=blob:${a}`, a)],
  Uint8Array: (a, b) => [bytesOf(b + a + b).subarray(b.length, -b.length), binary(`v=blob:${a}`, a)],
  DataView: (a) => [new DataView(bytesOf(a).buffer), binary(`v=blob:${a}`, a)],
  Buffer: (a) => [Buffer.from(a), { ...binary(`v=blob:${a}`, a), json: json(Buffer.from(a)) }],
  File: (a) => [new File([a], 'f.txt'), binary(`v=f.txt:${a}`, a)],
  FileList: (a, b) => [fileList(new File([a], 'a'), new File([b], 'b')), binary(`v=a:${a}&v=b:${b}`, FAILS)],
  function: () => [() => 1, { ...noText, body: FAILS }],
  signal: (a) => [signal(a), { ...noText, json: FAILS, body: FAILS }],
  symbol: () => [Symbol('s'), { ...noText, body: WARNS }],
  Promise: (a) => [Promise.resolve(a), lost],
  Observable: (a) => [new BehaviorSubject(a), { ...lost, path: FAILS }],
  WeakMap: () => [new WeakMap(), lost],
  'class with only private state': (a) => [new Hidden(a), lost],
};

// Printable ASCII, which a header can hold too, without the blanks that it would lose at its ends.
const text = fc.stringMatching(/^[!-~]{1,8}$/).map((inner) => `a${inner}`);

async function outcomeOf(given: unknown, place: keyof typeof PLACES): Promise<Outcome> {
  const { route, options, read } = PLACES[place];
  warnings.length = 0;
  try {
    const sent = await value(declared(route, options)('named' in PLACES[place] ? { v: given } : given));
    return warnings.length ? WARNS : read(sent);
  } catch (error: any) {
    if (error.code === 'argument') return FAILS;
    throw error;
  }
}

describe('a value reaches the server in its documented form, or fails, or gives a warning', () => {
  it.each(Object.keys(KINDS))('%s', (kind) =>
    fc.assert(
      fc.asyncProperty(text, text, fc.integer(), async (a, b, n) => {
        const outcomes: Partial<Forms> = {};
        for (const place of Object.keys(PLACES) as (keyof Forms)[]) {
          outcomes[place] = await outcomeOf(KINDS[kind](a, b, n)[0], place);
        }
        expect(outcomes).toEqual(KINDS[kind](a, b, n)[1]);
      }),
      { seed: 10, numRuns: 3, endOnFailure: true },
    ),
  );
});

describe('a Date in a header', () => {
  const date = new Date(Date.UTC(2026, 0, 2, 3, 4, 5));
  it.each([
    ['If-Modified-Since', 'Fri, 02 Jan 2026 03:04:05 GMT'],
    ['if-unmodified-since', 'Fri, 02 Jan 2026 03:04:05 GMT'],
    ['If-Range', 'Fri, 02 Jan 2026 03:04:05 GMT'],
    ['X-Since', '2026-01-02T03:04:05.000Z'],
  ])('goes in %s as %s', async (name, sent) => {
    expect((await value(declared('GET', { headers: { [name]: date } })())).headers[name.toLowerCase()]).toBe(sent);
  });
});

describe('the content type', () => {
  const FORM = { headers: { 'Content-Type': 'Application/X-WWW-Form-Urlencoded' } };

  it('makes a form of a record, whichever level gives it', async () => {
    expect(await wire(declared('POST', FORM)({ a: 1, b: [2, 3] }))).toBe('a=1&b=2&b=3');
    expect(await wire(declared('POST', {}, provideGrappa(FORM))(new Map([['a', 1]])))).toBe('a=1');
    expect(await wire(declared('POST', FORM)('a=1'))).toBe('a=1');
    expect(warnings).toEqual([]);
  });

  it('makes parts of a record, with the boundary', async () => {
    const sent = await value(declared('POST', { headers: { 'Content-Type': 'multipart/form-data' } })({ a: 1 }));
    expect([sent.headers['content-type'], parts(sent)]).toEqual([expect.stringContaining('boundary='), 'a=1']);
    expect(warnings).toEqual([]);
  });
});

describe('a model with an accessor', () => {
  class Member {
    private _name = 'A';
    private cents = 150;
    private readonly state = signal(1);
    #note = 'n';
    first = 'f';
    last = 'l';

    @SerializedName('display_name') get name() {
      return this._name;
    }
    @SerializedName('euros') get price() {
      return this.cents / 100;
    }
    set price(euros) {
      this.cents = euros * 100;
    }
    @SerializedName('level') get rank() {
      return this.state();
    }
    set rank(rank) {
      this.state.set(rank);
    }
    @SerializedName('the_note') get note() {
      return this.#note;
    }
    @SerializedName('full_name') get fullName() {
      return `${this.first} ${this.last}`;
    }
  }

  it('sends the wire name alone, and keeps the fields that a getter only reads', async () => {
    const fields = { first: 'f', last: 'l', display_name: 'A', euros: 1.5, level: 1, the_note: 'n', full_name: 'f l' };
    expect(JSON.parse(await wire(declared('POST')(new Member())))).toEqual(fields);
    expect(await wire(declared('GET', { query: true })(new Member()))).toBe(
      `?${Object.entries(fields)
        .map((entry) => entry.join('='))
        .join('&')}`,
    );
  });
});
