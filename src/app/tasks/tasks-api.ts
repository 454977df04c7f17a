import { Injectable } from '@angular/core';
import { DELETE, GET, POST, RestClient } from 'ngx-grappa';
import { Cached, Invalidates } from 'ngx-grappa/policies';
import { Observable } from 'rxjs';

export interface Task {
  id: number;
  title: string;
}

@Injectable({ providedIn: 'root' })
@RestClient({ path: 'tasks' })
@Invalidates('tasks')
export class TasksApi {
  @GET('{?q,before}')
  @Cached({ tags: ['tasks'] })
  page!: (filter: { q?: string; before?: number }) => Observable<{ items: Task[]; next: number | null }>;

  @POST() add!: (task: { title: string }) => Observable<Task>;
  @DELETE('{0}') remove!: (id: number) => Observable<void>;
}
