import { inject, Injectable } from '@angular/core';
import { GET, PUT } from 'ngx-grappa';
import { Aspect } from 'ngx-grappa/aspects';
import { Cached, CircuitBreaker, Invalidates, Live, Log, Retry } from 'ngx-grappa/policies';
import { Observable } from 'rxjs';
import { Attempts } from './attempts';

@Injectable({ providedIn: 'root' })
export class FaultsApi {
  @GET('/faults') @Live({ tags: ['faults'] }) rate!: () => Observable<{ rate: number }>;
  @PUT('/faults') @Invalidates('faults', 'uptime') setRate!: (body: { rate: number }) => Observable<unknown>;

  @GET('/uptime')
  @Aspect({ onEntry: () => inject(Attempts).startCall(), onExit: ({ error }) => inject(Attempts).endCall(!error) })
  @Cached({ ttl: 3000, tags: ['uptime'] })
  @Retry({ count: 2, delay: 300 })
  @CircuitBreaker({ threshold: 3, window: 2000, coolDown: 4000 })
  @Log({ to: (_, { status }) => inject(Attempts).attempt(status) })
  uptime!: () => Observable<{ seconds: number }>;
}
