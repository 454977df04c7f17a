import { AfterRequest, BeforeRequest, GET, POST, RestClient, type RestRequest } from '@elemental-concept/grappa';
import { map, Observable } from 'rxjs';
import { Api, BASE, Page } from './api';

@RestClient(BASE)
export class WithGrappa implements Api {
  @GET('/users/{0}') find!: Api['find'];
  @GET('/users/{0}/posts', { query: true }) posts!: Api['posts'];
  @POST('/users/{0}') save!: Api['save'];

  @BeforeRequest('posts') tag(request: RestRequest): void {
    request.headers['X-Client'] = 'web';
  }

  @AfterRequest('posts') unwrap(page: Observable<Page>): Observable<string> {
    return page.pipe(map(({ items }) => items));
  }
}
