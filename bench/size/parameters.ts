import { Injectable } from '@angular/core';
import { Body, endpoint, GET, Header, Path, POST, provideGrappa, RestClient } from 'ngx-grappa';
import { Observable } from 'rxjs';
import { start } from './start';

@Injectable({ providedIn: 'root' })
@RestClient('/api')
class Users {
  @GET('/users/{id}') find(@Path('id') id: number, @Header('X-Client') client = 'web'): Observable<object> {
    return endpoint(id, client);
  }

  @POST('/users') create(@Body() user: object, @Header('X-Client') client = 'web'): Observable<object> {
    return endpoint(user, client);
  }
}

start(Users, provideGrappa());
