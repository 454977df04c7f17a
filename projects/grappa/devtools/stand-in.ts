type Methods = Record<PropertyKey, (...args: unknown[]) => unknown>;

/**
 * Takes chains of calls for an object that has yet to be loaded, and makes them in order once it is. Each result can be
 * awaited, or called on in turn.
 */
export function standIn(load: () => Promise<unknown>, real: () => unknown, done?: Promise<unknown>): object {
  return new Proxy(
    {},
    {
      get(_, name): unknown {
        if (name in Promise.prototype) return (done as unknown as Methods | undefined)?.[name].bind?.(done);
        return (...args: unknown[]) => {
          let result: unknown;
          const call = (): unknown => {
            result = (real() as Methods)[name](...args);
            return result;
          };
          return real() ? call() : standIn(load, () => result, load().then(call));
        };
      },
    },
  );
}
