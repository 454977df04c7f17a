import { TestBed } from '@angular/core/testing';
import { value } from '@test/calls';
import { mocked } from '@test/mocked';
import { GET, POST, RestClient } from 'ngx-grappa';
import { defaultRoutes } from 'ngx-grappa/fake';
import { Observable } from 'rxjs';

@RestClient('/api')
class Api {
  @GET('/pets/{id}') find!: (id: number) => Observable<string>;
  @POST('/token') grant!: () => Observable<string>;
  @POST('/token') refresh!: () => Observable<string>;
}

const routes = defaultRoutes({
  'GET /pets/{id}': [200, 'default'],
  'POST /token#refresh': [200, 'refreshed'],
  'POST /token': [201, 'granted'],
});
const setUp = () => ({ ...mocked({ routes }, Api), api: TestBed.inject(Api) });

describe('default routes', () => {
  it('answer with their status, and tell members with one URL apart', async () => {
    const { api, http } = setUp();
    expect([await value(api.grant()), await value(api.refresh())]).toEqual(['granted', 'refreshed']);
    expect((await value(http.post('/token', {}, { observe: 'response' }))).status).toBe(201);
  });

  it('give way to a route for a member or a URL, whichever came first', async () => {
    const { api, mock } = setUp();
    mock.onGet('/pets/7').reply(200, 'seven');
    expect([await value(api.find(7)), await value(api.find(8))]).toEqual(['seven', 'default']);
    mock.on(Api, 'find').reply(200, 'member').add(routes);
    expect(await value(api.find(8))).toBe('member');
  });
});
