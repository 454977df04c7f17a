/** Data from the server. The times are ticks of its engine. */
export interface Loaded<T> {
  readonly value: T;
  /** Stands for the inputs and the user. */
  readonly turn: object;
  /** When the oldest part of it was asked for. */
  readonly askedAt: number;
  /** When the newest part arrived. It is 0 for a value that the app has set. */
  readonly landedAt: number;
  /** Of a later load that has failed. */
  readonly error?: Error;
}

/** What a load is for. */
export interface Wish {
  /** No cache may answer. */
  readonly asksServer?: boolean;
  /** Nobody waits for it, so its failure does not show. */
  readonly isBackground?: boolean;
  /** It adds to what is loaded. */
  readonly continues?: boolean;
}
