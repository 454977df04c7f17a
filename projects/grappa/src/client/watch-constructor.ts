import { explainingEarlyCalls } from '../checks/explain-early-call';
import { adopt } from './adopt';

declare const ngDevMode: boolean;

export type Constructor = new (...args: never[]) => object;

/** Gives a stand-in for the class that adopts what a plain `new` or a subclass makes. */
export function watchConstructor(type: Constructor): Constructor {
  const proxy = new Proxy(type, {
    construct: (...args) =>
      adopt(
        ngDevMode
          ? explainingEarlyCalls(args[2].prototype, () => Reflect.construct(...args))
          : Reflect.construct(...args),
      ),
  });
  type.prototype.constructor = proxy;
  if (ngDevMode) keepReflection(type, proxy);
  return proxy;
}

/** JIT finds constructor parameters in a class's source text and its metadata, and a proxy has neither. */
function keepReflection(type: Constructor, proxy: Constructor): void {
  Object.defineProperty(type, 'toString', {
    configurable: true,
    writable: true,
    value(this: Constructor): string {
      return Function.prototype.toString.call(this === proxy ? type : this);
    },
  });
  const reflect = Reflect as {
    getOwnMetadata?: (key: string, target: object) => unknown;
    defineMetadata?: (key: string, value: unknown, target: object) => void;
  };
  const parameters = reflect.getOwnMetadata?.('design:paramtypes', type);
  if (parameters) reflect.defineMetadata?.('design:paramtypes', parameters, proxy);
}
