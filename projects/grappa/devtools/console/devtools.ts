import { HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { Injector, NgZone } from '@angular/core';
import { ACTIVITY, MAX_DELAY, OUTBOX } from 'ngx-grappa/internal';
import { concatMap, defer, from, Subscription } from 'rxjs';
import type { OpenPanel } from '../panel/open-panel';
import { ServerState } from '../record/queries';
import { Recorder } from '../record/recorder';
import { Server } from '../serve/server';
import { Catalog } from '../state/catalog';
import { Store } from '../state/store';
import { Badge } from './badge';

export interface Settings {
  readonly key: string;
  readonly baseUrl?: string;
  readonly autoDisable: number;
}

/** Keeps the server, the recording, the badge, the panel and the timer in step with the state. */
export class Devtools {
  readonly store: Store;
  readonly serverState: ServerState;
  private readonly recorder = new Recorder();
  private readonly zone: NgZone;
  private readonly badge = new Badge(
    () => this.openPanel().catch(console.error),
    () => this.store.change({ enabled: false }),
  );
  private recording?: Subscription;
  private panel?: OpenPanel;
  private server?: Server;
  private loading?: Promise<void>;
  private timer?: ReturnType<typeof setTimeout>;
  private stopped = false;

  constructor(
    readonly settings: Settings,
    readonly catalog: Catalog,
    private readonly injector: Injector,
  ) {
    this.zone = injector.get(NgZone);
    this.serverState = new ServerState(injector);
    this.store = new Store(settings.key, () => this.update());
    window.addEventListener('storage', this.followOtherTab);
    this.store.load();
    if (this.store.state.enabled && this.wasOpen) this.openPanel(false).catch(console.error);
  }

  readonly handle: HttpInterceptorFn = (request, next) =>
    defer(() => {
      // A request of another copy of Angular would not recognise the classes of a mocked response.
      if (!this.store.state.enabled || !(request instanceof HttpRequest)) return next(request);
      if (this.loading) return from(this.loading).pipe(concatMap(() => this.handle(request, next)));
      return this.recorder.watch(request, this.server?.handle(request, next) ?? next(request));
    });

  /** Says whether mocking is on, once the mock has loaded or failed to. */
  async enable(): Promise<boolean> {
    this.store.change({ enabled: true, enabledAt: Date.now() });
    await this.loading;
    return !!this.server;
  }

  async openPanel(takesFocus = true): Promise<void> {
    const { openPanel } = await import('../panel/open-panel');
    const { store, recorder, serverState } = this;
    if (this.panel || this.stopped || !store.state.enabled) return;
    const host = {
      store,
      recorder,
      serverState,
      outbox: this.injector.get(OUTBOX, null),
      layoutKey: `${this.settings.key}.panel`,
    };
    // Inside the zone, its timer would keep the app from being stable, and each click would check the app's views.
    this.panel = this.zone.runOutsideAngular(() => openPanel(host, takesFocus, () => this.closePanel()));
    this.wasOpen = true;
  }

  stop(): void {
    this.stopped = true;
    window.removeEventListener('storage', this.followOtherTab);
    this.update();
  }

  private readonly followOtherTab = ({ key }: StorageEvent): void => {
    if ((key ?? this.settings.key) === this.settings.key) this.store.load();
  };

  /** The panel opens again after a reload of its browser tab. */
  private get wasOpen(): boolean {
    try {
      return !!sessionStorage.getItem(`${this.settings.key}.open`);
    } catch {
      return false;
    }
  }

  private set wasOpen(isOpen: boolean) {
    try {
      sessionStorage.setItem(`${this.settings.key}.open`, isOpen ? 'yes' : '');
    } catch {
      // Storage is blocked.
    }
  }

  private closePanel(): void {
    if (!this.panel) return;
    this.panel.close();
    this.panel = undefined;
    if (this.stopped) return;
    this.serverState.releaseAll();
    this.wasOpen = false;
  }

  private turnOff(): void {
    this.badge.hide();
    this.closePanel();
    this.recording?.unsubscribe();
    this.recording = undefined;
    this.recorder.clear();
  }

  private update(): void {
    const { state } = this.store;
    clearTimeout(this.timer);
    if (!state.enabled || this.stopped) return this.turnOff();
    const left = state.enabledAt + this.settings.autoDisable - Date.now();
    if (left <= 0) return this.store.change({ enabled: false });
    // Inside the zone, the app would never be stable.
    if (left < Infinity) {
      this.timer = this.zone.runOutsideAngular(() => setTimeout(() => this.update(), Math.min(left, MAX_DELAY)));
    }

    this.recording ??= this.injector.get(ACTIVITY).subscribe((activity) => this.recorder.note(activity));
    this.zone.runOutsideAngular(() => this.panel?.draw());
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
