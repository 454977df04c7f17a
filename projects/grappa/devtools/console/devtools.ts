import { HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { NgZone } from '@angular/core';
import { MAX_DELAY } from 'ngx-grappa/internal';
import { concatMap, defer, from } from 'rxjs';
import { Server } from '../serve/server';
import { Catalog } from '../state/catalog';
import { Store } from '../state/store';
import { Badge } from './badge';

export interface Settings {
  readonly key: string;
  readonly baseUrl?: string;
  readonly autoDisable: number;
}

/** Keeps the server, the badge and the timer in step with the state. */
export class Devtools {
  readonly store: Store;
  private readonly badge = new Badge(() => this.store.change({ enabled: false }));
  private server?: Server;
  private loading?: Promise<void>;
  private timer?: ReturnType<typeof setTimeout>;
  private stopped = false;

  constructor(
    readonly settings: Settings,
    readonly catalog: Catalog,
    private readonly zone: NgZone,
  ) {
    this.store = new Store(settings.key, () => this.update());
    window.addEventListener('storage', this.followOtherTab);
    this.store.load();
  }

  readonly handle: HttpInterceptorFn = (request, next) =>
    defer(() => {
      // A request of another copy of Angular would not recognise the classes of a mocked response.
      if (!this.store.state.enabled || !(request instanceof HttpRequest)) return next(request);
      if (this.loading) return from(this.loading).pipe(concatMap(() => this.handle(request, next)));
      return this.server?.handle(request, next) ?? next(request);
    });

  /** Says whether mocking is on, once the mock has loaded or failed to. */
  async enable(): Promise<boolean> {
    this.store.change({ enabled: true, enabledAt: Date.now() });
    await this.loading;
    return !!this.server;
  }

  stop(): void {
    this.stopped = true;
    window.removeEventListener('storage', this.followOtherTab);
    this.update();
  }

  private readonly followOtherTab = ({ key }: StorageEvent): void => {
    if ((key ?? this.settings.key) === this.settings.key) this.store.load();
  };

  private update(): void {
    const { state } = this.store;
    clearTimeout(this.timer);
    if (!state.enabled || this.stopped) return this.badge.hide();
    const left = state.enabledAt + this.settings.autoDisable - Date.now();
    if (left <= 0) return this.store.change({ enabled: false });
    // Inside the zone, the app would never be stable.
    if (left < Infinity) {
      this.timer = this.zone.runOutsideAngular(() => setTimeout(() => this.update(), Math.min(left, MAX_DELAY)));
    }

    if (this.server) {
      this.server.update(state);
      this.badge.show(state);
    } else {
      this.loading ??= this.loadEngine();
    }
  }

  private async loadEngine(): Promise<void> {
    try {
      this.server = new Server(await import('../serve/with-mock'), this.catalog, this.settings.baseUrl);
      this.update();
    } catch (error) {
      console.error('grappaMock: the mock engine did not load, so requests go to the real server.', error);
    }
    this.loading = undefined;
  }
}
