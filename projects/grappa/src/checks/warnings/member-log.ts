import { inject, InjectionToken } from '@angular/core';
import { RestCall } from '../../contract/call';
import { getOrAdd } from '../../values/get-or-add';

/** What a development build remembers of one member, in one app. */
export class MemberLog {
  /** Whether the first call looked like the first one that an RxJS operator makes. */
  startedAtZero = false;
  private calls = 0;
  private nextIndex = 0;
  private readonly warned = new Set<string>();

  constructor(private readonly label: string) {}

  /** Says each cause once. */
  warn(cause: string, message: string): void {
    if (this.warned.has(cause)) return;
    this.warned.add(cause);
    console.warn(`${this.label}: ${message}`);
  }

  noteCall(args: readonly unknown[]): void {
    const index = args.length === 2 ? args[1] : undefined;
    if (!this.calls++) this.startedAtZero = index === 0;
    if (index === this.nextIndex) this.nextIndex++;
  }

  /** An operator's indices count up from 0, which few other arguments do. */
  mayBeIndex(value: unknown): boolean {
    return typeof value === 'number' && value < this.nextIndex;
  }
}

/** By class, then by member. */
const LOGS = /* @__PURE__ */ new InjectionToken('Grappa warnings', {
  factory: () => new WeakMap<object, Map<string, MemberLog>>(),
});

/** All instances and views of a client share it. Needs an injection context. */
export function injectMemberLog({ client, member, label }: Omit<RestCall, 'args'>): MemberLog {
  const ofClass = getOrAdd(inject(LOGS), Object.getPrototypeOf(client), () => new Map());
  return getOrAdd(ofClass, member, () => new MemberLog(label));
}
