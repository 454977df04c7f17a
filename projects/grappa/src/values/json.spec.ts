import { HttpBackend, HttpInterceptorFn, HttpRequest, HttpResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { Feature, RestHttp, Use } from 'ngx-grappa';
import { of, repeat } from 'rxjs';
import { failure, grappaError, value } from '@test/calls';

let sent: HttpRequest<unknown>[];
beforeEach(() => {
  sent = [];
  const handle = (request: HttpRequest<unknown>) => (sent.push(request), of(new HttpResponse()));
  TestBed.configureTestingModule({ providers: [{ provide: HttpBackend, useValue: { handle } }] });
});

const post = (body: unknown, use: Feature[]) => TestBed.inject(RestHttp).request('POST', '/u', [body], { use });
const twice: HttpInterceptorFn = (request, next) => next(request).pipe(repeat(2));

class Model {
  readonly self = this;
  constructor(private readonly json: unknown) {}
  toJSON(key: string) {
    return { key, json: this.json };
  }
}

class Zoned extends Date {
  override toISOString() {
    return 'with its offset';
  }
}

describe.each([
  ['as it is', []],
  ['as a copy', [Use(twice)]],
])('a JSON body that goes %s', (_, use) => {
  async function textOf(body: unknown) {
    await value(post(body, use));
    return sent.pop()!.serializeBody();
  }

  it('is written as JSON.stringify would write it', () =>
    fc.assert(
      fc.asyncProperty(fc.jsonValue(), fc.date({ noInvalidDate: true }), async (json, date) => {
        const inherits = Object.assign(Object.create({ notOwn: [1] }), { json });
        const body = { json, date, list: [new Model(json), new Zoned(date)], inherits, bare: { constructor: json } };
        expect(await textOf(body)).toBe(JSON.stringify(body));
      }),
      { seed: 1 },
    ));

  it('has its collections written out, also inside what toJSON() gives, and is left unchanged', async () => {
    const tags = new Set(['a']);
    const body = JSON.parse('{"__proto__":{},"kept":{}}');
    body.__proto__.tags = tags;
    body.model = new Model(new Map([['tags', tags]]));
    expect(await textOf(body)).toBe(
      '{"__proto__":{"tags":["a"]},"kept":{},"model":{"key":"model","json":{"tags":["a"]}}}',
    );
    expect(body.__proto__.tags).toBe(tags);
  });

  it('may nest 1,000 deep', async () => {
    const text = `${'['.repeat(1000)}${']'.repeat(1000)}`;
    expect(await textOf(JSON.parse(text))).toBe(text);
  });

  it('fails for a cycle before it has read the rest many times', async () => {
    let reads = 0;
    const counted = {
      get id() {
        return ++reads;
      },
    };
    const body: Record<string, unknown> = { counted };
    body['left'] = body['right'] = body;
    expect(await failure(post(body, use))).toEqual(grappaError('argument', 'the body has no JSON form'));
    expect([sent, reads < 200]).toEqual([[], true]);
  });
});

it('reaches the interceptors as the very object, unless a step may send it again', async () => {
  const body = { rows: [{ id: 1 }] };
  await value(post(body, []));
  await value(post(body, [Use(twice)]));
  const bodies = sent.map((request) => request.body as typeof body);
  expect(bodies).toEqual([body, body, body]);
  expect(bodies[0]).toBe(body);
  expect(new Set(bodies.map(({ rows }) => rows[0])).size).toBe(3);
});
