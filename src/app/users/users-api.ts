import { Injectable } from '@angular/core';
import { DELETE, GET, POST, PUT, RestClient, Returns } from 'ngx-grappa';
import { Debounce, Live, Retry, Timeout } from 'ngx-grappa/policies';
import { Observable } from 'rxjs';
import { array, InferOutput, number, object, string } from 'valibot';
import { Announced } from '../announce/announcer';

const UserSchema = object({ id: number(), name: string(), email: string() });

export type User = InferOutput<typeof UserSchema>;

@Injectable({ providedIn: 'root' })
@RestClient({ path: 'users' })
@Live()
@Retry(2)
@Timeout(10_000)
export class UsersApi {
  @GET('{?q}')
  @Debounce(150)
  @Returns(array(UserSchema))
  list!: (search?: string) => Observable<User[]>;

  @GET('{0}') find!: (id: number) => Observable<User>;
  @POST() @Announced('User added.') create!: (user: Partial<User>) => Observable<User>;
  @PUT('{0}') @Announced('User saved.') update!: (id: number, user: Partial<User>) => Observable<User>;
  @DELETE('{0}') @Announced('User deleted.') remove!: (id: number) => Observable<unknown>;
}
