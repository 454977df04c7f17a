import { TestBed } from '@angular/core/testing';
import { RestHttp, withOptions } from 'ngx-grappa';
import { JsonLines, Sse } from 'ngx-grappa/streams';
import { values } from '@test/calls';
import { useFetch } from '@test/live';
import { openPage, useQuietPage } from '@test/with-devtools';

describe('a stream under the devtools', () => {
  useFetch();
  useQuietPage();

  it.each([
    ['events', Sse()],
    ['lines', JsonLines()],
  ])('gets the items of a list as %s', async (_, feature) => {
    openPage();
    await grappaMock.enable();
    await grappaMock.get('/api/feed').success([{ n: 1 }, { n: 2 }]);
    const http = withOptions(TestBed.inject(RestHttp), { use: [feature] });
    expect(await values(http.request('GET', '/api/feed'))).toEqual([{ n: 1 }, { n: 2 }]);
  });
});
