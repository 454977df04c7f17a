/**
 * A value that holds while a function runs. It stands in for a parameter where the user's own code lies between the
 * one who knows the value and the one who needs it. It is empty again before the function's caller goes on.
 */
export class Ambient<T> {
  current: T | undefined;

  with<Result>(value: T | undefined, fn: () => Result): Result {
    const outer = this.current;
    this.current = value;
    try {
      return fn();
    } finally {
      this.current = outer;
    }
  }
}
