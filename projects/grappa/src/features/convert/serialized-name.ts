import { StandardContext } from '../../client/decorated';
import { AnyDecorator } from '../../contract/feature';
import { getOrAdd } from '../../values/get-or-add';
import { backingFields } from './backing-fields';
import { Field, fieldsOf, ModelClass, modelFields } from './model-fields';

type Nested = ModelClass | readonly [ModelClass];

/**
 * Gives a model's property another name on the wire. `Returns(Class)` reads it. Sending an instance writes it, through
 * a `toJSON` method that the class gets unless it has its own.
 *
 * @param type the class of a nested model, `[Class]` for a list, or `Date`. Write `() => Class` for a class that is
 * defined later, or for the model's own.
 * @example
 * class User {
 *   @SerializedName('first_name') firstName = '';
 *   @SerializedName('home_address', Address) home?: Address;
 * }
 */
export function SerializedName(key: string, type?: Nested | (() => Nested)): AnyDecorator {
  const field: Field = { wireName: key, type: type && toThunk(type) };
  return (target, keyOrContext) => {
    if (typeof keyOrContext === 'string') return register(target as object, keyOrContext, field);
    // A standard decorator meets its class only through an instance.
    const context = keyOrContext as StandardContext;
    context.addInitializer(function (): void {
      register(Object.getPrototypeOf(this), context.name as string, field);
    });
  };
}

function toThunk(type: Nested | (() => Nested)): () => Nested {
  const isArrow = typeof type === 'function' && !type.prototype;
  return isArrow ? (type as () => Nested) : () => type as Nested;
}

function register(prototype: object, property: string, field: Field): void {
  getOrAdd(modelFields, prototype, () => new Map()).set(property, field);
  if (!('toJSON' in prototype)) {
    Object.defineProperty(prototype, 'toJSON', { value: toJSON, writable: true, configurable: true });
  }
}

function toJSON(this: Record<string, unknown>): object {
  const fields = fieldsOf(this);
  const hidden = new Set([...fields.keys()].flatMap((property) => [property, ...backingFields(this, property)]));
  // The declared fields come last, so they win a clash of names, and they may be accessors.
  return Object.fromEntries([
    ...Object.entries(this).filter(([property]) => !hidden.has(property)),
    ...[...fields].map(([property, { wireName }]) => [wireName, this[property]]),
  ]);
}
