import { inject, LOCALE_ID } from '@angular/core';
import { failure, grappaError, value } from '@test/calls';
import { served } from '@test/client-with';
import { Fallback, Retry } from 'ngx-grappa/policies';
import { of } from 'rxjs';

describe('Fallback', () => {
  it('answers after the retries, with a copy for each caller', async () => {
    const { api, hits } = await served({ use: [Fallback([]), Retry({ count: 1, delay: 0 })] }, { status: 500 });
    (await value(api.get())).push('edited');
    expect(await hits()).toHaveLength(2);
    expect(await value(api.get())).toEqual([]);
  });

  it.each([(text: string) => text, of, (text: string) => Promise.resolve(text)])(
    'gives a function the error and the arguments (%#)',
    async (wrap: (text: string) => unknown) => {
      const use = [Fallback((error, id) => wrap(`${error.status} ${id} ${inject(LOCALE_ID)}`))];
      const { api } = await served({ use }, { status: 404 });
      expect(await value(api.get(7))).toBe('404 7 en-US');
    },
  );

  it('leaves a success alone', async () => {
    const { api } = await served({ use: [Fallback(0)] }, { json: 5 });
    expect(await value(api.get())).toBe(5);
  });

  it('is the body when the endpoint observes the response', async () => {
    const { api } = await served({ use: [Fallback(null)], observe: 'response' }, { drop: true });
    expect(await value(api.get())).toMatchObject({ status: 200, body: null });
  });

  it('does not hide a bad argument', async () => {
    const { api } = await served({ use: [Fallback([])] });
    expect(await failure(api.get('..'))).toEqual(grappaError('argument'));
  });
});
