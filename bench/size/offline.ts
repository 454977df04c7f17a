import { inject, Injectable } from '@angular/core';
import { GET, POST, RestClient, Without } from 'ngx-grappa';
import { Authenticate, provideAuth, Session } from 'ngx-grappa/auth';
import { Outbox, Persisted, provideOffline, Queued } from 'ngx-grappa/offline';
import { Live, Retry } from 'ngx-grappa/policies';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { Observable } from 'rxjs';
import { start } from './start';

@Injectable({ providedIn: 'root' })
@RestClient('/api')
@Authenticate()
@Retry()
@Live()
@Persisted()
class Users {
  @GET('/users/{0}') find!: (id: number) => Observable<object>;
  @POST('/users') @Queued() create!: (user: object) => Observable<object>;
  @POST('/refresh') @Without(Authenticate) refresh!: (session: Session) => Observable<Session>;
}

start(
  Users,
  provideOffline({ clients: [Users], user: () => 1 }),
  provideAuth({ refresh: (session) => inject(Users).refresh(session) }),
  {
    provide: 'kept',
    useValue: [restResource, restMutation, Outbox],
  },
);
