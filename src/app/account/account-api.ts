import { Injectable } from '@angular/core';
import { GET, POST } from 'ngx-grappa';
import { Authenticate, Session } from 'ngx-grappa/auth';
import { Observable } from 'rxjs';

export interface Account {
  name: string;
  refreshes: number;
}

@Injectable({ providedIn: 'root' })
export class AccountApi {
  @POST('/sessions') signIn!: (credentials: { name: string; password: string }) => Observable<Session>;
  @POST('/sessions/refresh') refresh!: (body: { refreshToken?: string }) => Observable<Session>;
  @GET('/me') @Authenticate() me!: () => Observable<Account>;
}
