import { Injectable } from '@angular/core';
import { DELETE, GET, PATCH, POST } from 'ngx-grappa';
import { Live } from 'ngx-grappa/policies';
import { Observable } from 'rxjs';
import { Announced } from '../announce/announcer';

export interface Post {
  id: number;
  userId: number;
  title: string;
  body: string;
}

@Injectable({ providedIn: 'root' })
@Live()
export class PostsApi {
  @GET('/posts{?userId}') of!: (userId: number) => Observable<Post[]>;

  @POST('/posts') @Announced('Post added.') create!: (post: Partial<Post>) => Observable<Post>;
  @PATCH('/posts/{id}') @Announced('Post saved.') change!: (id: number, changes: Partial<Post>) => Observable<Post>;
  @DELETE('/posts/{id}') @Announced('Post deleted.') remove!: (id: number) => Observable<unknown>;
}
