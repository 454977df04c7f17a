import { inject, Injectable, InjectionToken } from '@angular/core';
import {
  AfterRequest,
  applyDecorators,
  BeforeRequest,
  endpoint,
  Fields,
  GET,
  POST,
  PUT,
  RestClient,
  restEndpoint,
  type RestRequest,
} from 'ngx-grappa';
import type { AuthSession } from 'ngx-grappa/auth';
import { Retry } from 'ngx-grappa/policies';
import { map, Observable } from 'rxjs';

export type Echo = Observable<{ url: string; body: string; headers: Record<string, string> }>;

export const BASE = '/test/echo';

@Injectable({ providedIn: 'root' })
export class Config {
  readonly name = 'injected';
}

@Injectable({ providedIn: 'root' })
@RestClient(BASE)
export class InRoot {
  @GET('/field/{0}') field!: (id: number) => Echo;
  @GET('/method/{0}') method(id = 5): Echo {
    return endpoint(id);
  }
  plain = restEndpoint<(id: number) => Echo>('GET', '/plain/{id}');
}

@RestClient(BASE)
@Injectable({ providedIn: 'root' })
export class OtherOrder {
  @GET('/order') get!: () => Echo;
}

@Injectable()
@RestClient(BASE)
export class Listed {
  @GET('/listed') get!: () => Echo;
}

export const BY_QUERY = new InjectionToken<AuthSession>('query');
export const BY_USE_CLASS = new InjectionToken<Listed>('useClass');

@Injectable({ providedIn: 'root' })
@RestClient(BASE)
export class WithConstructor {
  readonly early: Echo;

  constructor(private readonly config: Config) {
    this.early = this.method();
  }

  @GET('/constructor') get!: () => Echo;
  @GET('/early') method(): Echo {
    return endpoint();
  }

  @BeforeRequest() tag(request: RestRequest): void {
    request.params['by'] = this.config.name;
  }
}

@Injectable({ providedIn: 'root' })
@RestClient(BASE)
export class CallsTooEarly {
  @GET('/early') get!: () => Echo;
  readonly early: Echo;

  constructor() {
    this.early = this.get();
  }
}

@Injectable({ providedIn: 'root' })
@RestClient(BASE)
export class WithFields {
  @PUT('/teams/{team}')
  @Fields({ tags: { query: 'tag', arrayFormat: 'comma' } })
  save!: (input: { team: number; tags: string[]; ids: Set<number> }) => Echo;
  @POST('/users') create!: (user: object) => Echo;
}

@Injectable({ providedIn: 'root' })
export class Child extends InRoot {
  @GET('/own') own!: () => Echo;
  @AfterRequest('own') shout = map((echo: { url: string }) => ({ url: echo.url.toUpperCase() }));
}

@Injectable({ providedIn: 'root' })
export class NoClassDecorator {
  @GET(`${BASE}/bare`, { params: () => ({ by: inject(Config).name }) }) get!: () => Echo;
}

@Injectable()
@RestClient(BASE)
export class OnComponent {
  @GET('/component') get!: () => Echo;
}

const Flaky = () => applyDecorators(GET('/flaky'), Retry({ delay: 1 }));

@Injectable({ providedIn: 'root' })
@RestClient(BASE)
export class WithPolicy {
  @Flaky() get!: () => Echo;
}
