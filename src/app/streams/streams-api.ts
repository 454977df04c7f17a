import { Injectable } from '@angular/core';
import { DELETE, GET, POST } from 'ngx-grappa';
import { Authenticate } from 'ngx-grappa/auth';
import { Download, Sse, SseEvent } from 'ngx-grappa/streams';
import { Observable } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class StreamsApi {
  @POST('/answers') @Sse({ until: '[DONE]' }) ask!: (body: { question: string }) => Observable<{ text: string }>;

  @GET('/ticks') @Sse({ emit: 'event' }) @Authenticate() ticks!: () => Observable<SseEvent<{ count: number }>>;
  @DELETE('/ticks/connections') dropConnections!: () => Observable<void>;

  @GET('/report') @Download() report!: () => Observable<File>;
}
