import { Injectable } from '@angular/core';
import { AfterRequest, BeforeRequest, GET, POST, provideGrappa, RestClient, type RestRequest } from 'ngx-grappa';
import { Observable } from 'rxjs';
import { start } from './start';

@Injectable({ providedIn: 'root' })
@RestClient('/api')
class Users {
  @GET('/users/{0}') find!: (id: number) => Observable<object>;
  @POST('/users') create!: (user: object) => Observable<object>;

  @BeforeRequest() tag(request: RestRequest): void {
    request.headers['X-Client'] = 'web';
  }

  @AfterRequest() keep(result: Observable<object>): Observable<object> {
    return result;
  }
}

start(Users, provideGrappa());
