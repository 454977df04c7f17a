/**
 * A field that a feature adds to the record of a call. It does what a `WeakMap` would, but a key for each call would
 * make the garbage collector cost more than the call itself.
 */
export class RecordField<T> {
  private readonly key = Symbol();

  get(record: object): T | undefined {
    return (record as Record<symbol, T>)[this.key];
  }

  set(record: object, value: T): void {
    (record as Record<symbol, T>)[this.key] = value;
  }
}
