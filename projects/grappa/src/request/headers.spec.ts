import { HttpHeaders } from '@angular/common/http';
import { inject, LOCALE_ID } from '@angular/core';
import { GET, provideGrappa, RestClient, withOptions } from 'ngx-grappa';
import { failure, grappaError, make, value } from '@test/calls';
import { ECHO, Echo, serve } from '@test/wire';

@RestClient({ baseUrl: ECHO, headers: { 'X-Mode': 'a' } })
class Parent {
  @GET() plain!: () => Echo;
}

class Child extends Parent {
  @GET('', { headers: { 'x-mode': 'b' } }) other!: () => Echo;
  @GET('', { headers: { 'X-MODE': null, 'X-None': undefined } }) none!: () => Echo;
  @GET('', { headers: (id: number) => ({ 'X-Id': id, 'X-Locale': () => inject(LOCALE_ID) }) }) computed!: (
    id: number,
  ) => Echo;
}

const headersOf = async (call: Echo) => (await value(call)).headers;

describe('headers', () => {
  it('are replaced by a nearer level whatever their case, for that member only', async () => {
    const api = make(Child);
    expect((await headersOf(api.other()))['x-mode']).toBe('b');
    expect((await headersOf(api.plain()))['x-mode']).toBe('a');
  });

  it('are removed by a nullish value', async () => {
    const names = Object.keys(await headersOf(make(Child).none()));
    expect(names.filter((name) => name.startsWith('x-'))).toEqual([]);
  });

  it('may be functions of the arguments that inject', async () => {
    expect(await headersOf(make(Child).computed(7))).toMatchObject({ 'x-id': '7', 'x-locale': 'en-US', 'x-mode': 'a' });
  });

  it('merge from app to call', async () => {
    const api = make(Child, provideGrappa({ headers: new HttpHeaders({ 'X-App': ['1', '2'], 'X-Mode': 'app' }) }));
    expect(await headersOf(withOptions(api, { headers: { 'X-Call': true } }).other())).toMatchObject({
      'x-app': '1,2',
      'x-mode': 'b',
      'x-call': 'true',
    });
  });

  it('may be named constructor', async () => {
    const headers = JSON.parse('{"constructor":"c","__proto__":"p"}');
    expect((await headersOf(withOptions(make(Child), { headers }).plain()))['constructor']).toBe('c');
  });

  it.each([{ 'X-A': 'secret\r\nX-B: 1' }, { 'X-A': 'secret ☃' }, { 'X-A: secret': '1' }, { 'X-A': { secret: 1 } }])(
    'are checked before anything is sent, and stay out of the message (%#)',
    async (headers) => {
      const server = await serve();
      const error = await failure(withOptions(make(Child), { baseUrl: server.url, headers: headers as any }).plain());
      expect(error).toEqual(grappaError('argument', /^Child\.plain: .*"X-A"/));
      expect(error.message).not.toContain('secret');
      expect(await server.hits()).toEqual([]);
    },
  );
});
