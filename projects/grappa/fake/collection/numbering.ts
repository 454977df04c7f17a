import { Item, valueAt, withValue } from './item';

/** A new key is a number, or a number of this many digits after a prefix. */
export type KeyShape = 'number' | { readonly prefix: string; readonly digits: number };

export const UUID: KeyShape = { prefix: '00000000-0000-4000-8000-', digits: 12 };

/** Gives out the values of one property that no two items share. That of a deleted item is never given again. */
export class Numbering {
  private readonly taken = new Set<string>();
  private last = 0;

  /** @param prefix is in each value before the part that a URL has, as in `users/7/views/`. */
  constructor(
    readonly path: readonly string[],
    private readonly shape: KeyShape,
    private readonly prefix = '',
  ) {}

  /** The item's value as a URL has it. */
  of(item: Item): string | undefined {
    const value = valueAt(item, this.path);
    if (typeof value !== 'number' && (typeof value !== 'string' || !value)) return undefined;
    return `${value}`.startsWith(this.prefix) ? `${value}`.slice(this.prefix.length) : undefined;
  }

  isTaken(value: string): boolean {
    return this.taken.has(value);
  }

  take(value: string | undefined): void {
    if (value === undefined) return;
    this.taken.add(value);
    // There has to be room to count on.
    if (this.shape === 'number' && Number.isInteger(Number(value)) && Number(value) < Number.MAX_SAFE_INTEGER / 2) {
      this.last = Math.max(this.last, Number(value));
    }
  }

  withNext(item: Item): Item {
    const { shape, prefix } = this;
    let value: string | number;
    do {
      this.last++;
      value = shape === 'number' ? this.last : shape.prefix + `${this.last}`.padStart(shape.digits, '0');
    } while (this.taken.has(`${value}`));
    this.taken.add(`${value}`);
    return withValue(item, this.path, prefix ? prefix + value : value) as Item;
  }
}
