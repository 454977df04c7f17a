/** Runs user code in the client's injection context. */
export type Run = <T>(fn: () => T) => T;

/** The value of an option that may be a function of the call's arguments. */
export function valueOf<T>(option: T | ((...args: never[]) => T), args: readonly unknown[], run: Run): T {
  return typeof option === 'function' ? run(() => (option as (...args: readonly unknown[]) => T)(...args)) : option;
}
