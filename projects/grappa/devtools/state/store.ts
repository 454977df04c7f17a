import { Rule, toRule } from './rule';
import { readSetup, Setup, VERSION } from './snapshot';

export interface State extends Setup {
  readonly enabled: boolean;
  /** When `enable()` was last called, in milliseconds since 1970. */
  readonly enabledAt: number;
  /** The mocks that are switched off. */
  readonly paused: readonly Rule[];
  /** Requests that go to the server, after the rule's delay. */
  readonly slowed: readonly Rule[];
  /** Holds for the whole API. */
  readonly network?: 'slow' | 'offline';
}

export const SLOW_MS = 3000;

export const EMPTY: State = {
  enabled: false,
  enabledAt: 0,
  delay: 0,
  mocks: [],
  paused: [],
  slowed: [],
  network: undefined,
};

/** Holds the state, and keeps it in `localStorage` where that is possible. */
export class Store {
  state = EMPTY;

  constructor(
    private readonly key: string,
    private readonly onChange: () => void,
  ) {}

  /** Takes what is stored. Damaged text, or that of a later release, counts as nothing. */
  load(): void {
    this.state = EMPTY;
    try {
      const stored = this.read();
      if (stored) {
        this.state = {
          ...readSetup(stored),
          enabled: stored.enabled === true,
          enabledAt: Number(stored.enabledAt) || 0,
          paused: (stored.paused ?? []).map((rule) => toRule(rule, 'a mock that is off')),
          slowed: (stored.slowed ?? []).map((rule) => toRule(rule, 'a slowed request')),
          network: (['slow', 'offline'] as const).find((name) => name === stored.network),
        };
      }
    } catch (error) {
      console.warn('grappaMock: the stored mocks could not be read.', error);
    }
    this.onChange();
  }

  change(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    this.save();
    this.onChange();
  }

  private read(): (Partial<State> & { version?: number }) | null {
    return JSON.parse(localStorage.getItem(this.key)?.trim() ?? 'null');
  }

  private isNewer(): boolean {
    try {
      return this.read()!.version! > VERSION;
    } catch {
      return false;
    }
  }

  private save(): void {
    const { enabled, enabledAt, delay, mocks, paused, slowed, network } = this.state;
    const ofPanel = { ...(paused.length && { paused }), ...(slowed.length && { slowed }), network };
    const warn = (cause: string): void =>
      console.warn(`grappaMock: ${cause}, so this change lasts only until a reload.`);
    if (this.isNewer()) return warn('a newer build has stored its mocks here');
    try {
      if (enabled || delay || mocks.length || paused.length || slowed.length || network) {
        localStorage.setItem(
          this.key,
          JSON.stringify({ version: VERSION, enabled, enabledAt, delay, mocks, ...ofPanel }),
        );
      } else localStorage.removeItem(this.key);
    } catch {
      warn('storage is blocked or full');
    }
  }
}
