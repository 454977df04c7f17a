import { inject, Injectable, Injector } from '@angular/core';
import { FeatureSite, ɵdescribeMember } from 'ngx-grappa';
import { declaredEndpointOf, fail } from 'ngx-grappa/internal';
import { injectOptions } from '../options';
import { StoredWrite } from '../store/format';
import { QueuedOptions } from './queued-options';

declare const ngDevMode: boolean;

export interface Endpoint {
  readonly site: FeatureSite;
  readonly options: QueuedOptions;
}

/** Finds the `Queued` member of a stored write. A production build renames classes, but neither members nor templates. */
@Injectable({ providedIn: 'root' })
export class Endpoints {
  private readonly types = injectOptions('Queued').clients ?? [];
  private readonly injector = inject(Injector);
  private readonly byClient = new WeakMap<object, Map<string, Endpoint>>();
  private readonly compiled = new WeakSet<object>();

  /** `Queued` calls this when the plan of an endpoint is made. */
  add(endpoint: Endpoint): void {
    const { client, member, ɵcallOptions } = endpoint.site;
    if (!ɵcallOptions.length) this.byClient.set(client, (this.byClient.get(client) ?? new Map()).set(member, endpoint));
  }

  /** Fails unless a write of this client could be sent after a reload. */
  check({ client, label }: FeatureSite): void {
    if (this.clients().some((one) => one.constructor === client.constructor)) return;
    const isListed = this.types.some((type) => client instanceof type);
    fail(
      'setup',
      `${label}: ${isListed ? 'the root injector does not provide its class' : 'provideOffline does not list its class'}.`,
      ngDevMode && (isListed ? "List that very class, and give it providedIn: 'root'." : 'Add it to clients.'),
    );
  }

  /** Classes with one base may each have the member. The one whose name the write has is the likeliest. */
  of({ member, method, template, label }: StoredWrite): Endpoint[] {
    const found = this.clients().flatMap((client) => {
      compile(client, member);
      const endpoint = this.byClient.get(client)?.get(member);
      return endpoint?.site.method === method && endpoint.site.template === template ? endpoint : [];
    });
    return found.sort((a, b) => Number(b.site.label === label) - Number(a.site.label === label));
  }

  /** `patch(this.list)` knows an endpoint that is a method only once its plan is made. */
  compileAll(client: object): void {
    if (this.compiled.has(client)) return;
    this.compiled.add(client);
    for (let own = Object.getPrototypeOf(client); own; own = Object.getPrototypeOf(own)) {
      for (const name of Object.getOwnPropertyNames(own)) if (!Object.hasOwn(client, name)) compile(client, name);
    }
  }

  private clients(): object[] {
    return this.types.flatMap((type) => this.injector.get(type, null) ?? []);
  }
}

function compile(client: object, name: string): void {
  try {
    // A `restEndpoint` is in no registry.
    const own: unknown = Object.getOwnPropertyDescriptor(client, name)?.value;
    if (!ɵdescribeMember(client, name) && typeof own === 'function') declaredEndpointOf(own);
  } catch {
    // A call of that member reports it.
  }
}
