import { Returns, ReturnsError, SerializedName } from 'ngx-grappa';
import * as v from 'valibot';
import { z } from 'zod';
import { failure, grappaError, value } from '@test/calls';
import { served } from '@test/client-with';

const read = async (converter: Parameters<typeof Returns>[0], json: unknown) =>
  (await served({ use: [Returns(converter)] }, { json })).api.get();
const readValue = async (...given: Parameters<typeof read>) => value(await read(...given));

describe.each([
  ['Zod', z.object({ id: z.coerce.number() })],
  ['async Zod', z.object({ id: z.coerce.number() }).refine(async () => true)],
  ['Valibot', v.object({ id: v.pipe(v.unknown(), v.transform(Number), v.number()) })],
])('Returns with a %s schema', (_, schema) => {
  it("emits the schema's output", async () => {
    expect(await readValue(schema, { id: '1', extra: 1 })).toEqual({ id: 1 });
    expect(await readValue([schema], [{ id: '1' }])).toEqual([{ id: 1 }]);
  });

  it('names the place that does not fit', async () => {
    const error = await failure(await read([schema], [{ id: 1 }, { id: 'x' }]));
    expect(error).toEqual(grappaError('validation', 'Api.get: body[1].id: '));
    expect(error.cause).toHaveLength(1);
  });
});

class Address {
  @SerializedName('zip_code') zip = '';
}

class Account {
  id = 0;
  @SerializedName('display_name') name = '';
  @SerializedName('home_address') home = new Address();
  @SerializedName('past', [Address]) earlier?: Address[];
  @SerializedName('made_at', Date) made?: Date;
  @SerializedName('boss', () => Account) manager?: Account;
  get label() {
    return `#${this.id}`;
  }
}

describe('Returns with a class', () => {
  const wire = {
    id: 1,
    display_name: 'A',
    home_address: { zip_code: '1' },
    past: [{ zip_code: '2' }],
    made_at: '1970-01-01T00:00:00.000Z',
  };

  it('reads and writes wire names, nested too', async () => {
    const { api, hits } = await served({ use: [Returns(Account)] }, { json: { ...wire, label: 'ignored' } });
    const account = await value(api.get());
    expect(account).toEqual({ id: 1, name: 'A', home: { zip: '1' }, earlier: [{ zip: '2' }], made: new Date(0) });
    expect([account.label, account.earlier[0].constructor]).toEqual(['#1', Address]);
    await value(api.post([account]));
    expect(JSON.parse((await hits())[1].body)).toEqual([wire]);
  });

  it('uses a static fromJson', async () => {
    class Money {
      static fromJson = (json: number) => `$${json}`;
    }
    expect(await readValue([Money], [1, 2])).toEqual(['$1', '$2']);
  });

  it('emits null for an empty body', async () => {
    expect(await readValue(Account, undefined)).toBeNull();
  });

  it('keeps __proto__ and constructor as data', async () => {
    const account = await readValue(Account, JSON.parse('{"__proto__":{"admin":true},"constructor":1}'));
    expect(Object.getPrototypeOf(account)).toBe(Account.prototype);
    expect([account.admin, account.constructor]).toEqual([undefined, 1]);
  });

  it.each([
    [[], 'body is not an object'],
    [{ past: {} }, 'body.past is not an array'],
    [{ made_at: 'soon' }, 'body.made_at is not a date'],
    [Array.from({ length: 70 }).reduce((boss) => ({ boss }), {}), 'nests too deep'],
  ])('refuses a body that does not fit (%#)', async (json, message) => {
    expect(await failure(await read(Account, json))).toEqual(grappaError('validation', message));
  });

  it('refuses to send a cyclic model', async () => {
    const account = new Account();
    account.manager = account;
    expect(await failure((await served({})).api.post(account))).toEqual(grappaError('argument', 'cyclic'));
  });

  it('refuses a converter that is undefined', async () => {
    expect(await failure(await read(undefined as any, 1))).toEqual(grappaError('declaration', 'import cycle'));
  });
});

describe('ReturnsError', () => {
  it('converts an error body, and never hides a failure whose body does not fit', async () => {
    const { api } = await served(
      { use: [ReturnsError(Address)] },
      { status: 422, json: { zip_code: '1' } },
      { status: 502, text: '<h1>' },
    );
    expect(await failure(api.get())).toMatchObject({ status: 422, error: { zip: '1' } });
    expect(await failure(api.get())).toMatchObject({ status: 502, error: '<h1>' });
  });
});
