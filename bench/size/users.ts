import { Injectable } from '@angular/core';
import { GET, POST, RestClient } from 'ngx-grappa';
import { Observable } from 'rxjs';

@Injectable({ providedIn: 'root' })
@RestClient('/api')
export class Users {
  @GET('/users/{0}') find!: (id: number) => Observable<object>;
  @POST('/users') create!: (user: object) => Observable<object>;
}
