import { computed, inject, Injector, runInInjectionContext, signal, untracked } from '@angular/core';
import { isPlainRecord, keyOf, Users, UserSource } from 'ngx-grappa/internal';

/** Follows the app's `scope`. Needs an injection context. */
export class Scope implements UserSource {
  private readonly users = inject(Users);
  private readonly injector = inject(Injector);
  /** The key that was last seen, which is `''` for nobody. */
  private readonly known = signal<string | undefined>(undefined);

  readonly isChanging = computed(() => !!this.known() && this.readSafely() !== this.known());

  constructor(
    private readonly scope: () => unknown,
    private readonly onChange: (former: string) => void,
  ) {
    this.users.add(this);
  }

  /** The key for a call. What the app's function throws fails that call. */
  current(): string {
    if (!this.users.running.current) this.take(untracked(() => this.read()));
    return untracked(this.known) ?? '';
  }

  check(): void {
    if (!this.users.running.current) this.take(this.readSafely());
  }

  private take(key: string): void {
    const former = untracked(this.known);
    if (key === former) return;
    untracked(() => this.known.set(key));
    if (former === undefined) return;
    this.onChange(former);
    this.users.report({ former });
  }

  private read(): string {
    const value = this.users.running.with('scope', () => runInInjectionContext(this.injector, this.scope));
    return isEmpty(value) ? '' : keyOf(value);
  }

  private readSafely(): string {
    try {
      return this.read();
    } catch {
      return '';
    }
  }
}

/** `[tenant, user]` names nobody while neither is known. */
function isEmpty(value: unknown): boolean {
  if (Array.isArray(value) || isPlainRecord(value)) return Object.values(value).every(isEmpty);
  return value == null || value === '' || value === false;
}
