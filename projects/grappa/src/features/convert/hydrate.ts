import { fail } from 'ngx-grappa/internal';
import { isObject, isRecord, Values } from '../../values/kind';
import { MAX_DEPTH } from '../../values/simplify';
import { isIsoDate, readDate } from '../dates/date-text';
import { fieldsOf, ModelClass } from './model-fields';

declare const ngDevMode: boolean;

/** Makes instances of a class from JSON. `path` says where in the response `json` is. */
export function hydrate(type: ModelClass | readonly [ModelClass], json: unknown, path = 'body', depth = 0): unknown {
  if (json == null) return json;
  const expected = (what: string): never =>
    fail('validation', `${path} is not ${what}.`, ngDevMode && 'Correct the declared class, or the server.');

  if (depth > MAX_DEPTH) {
    fail(
      'validation',
      'the body nests too deep.',
      ngDevMode && `It is cyclic, or has more than ${MAX_DEPTH} levels of models.`,
    );
  }
  if (Array.isArray(type)) {
    return Array.isArray(json)
      ? json.map((item, i) => hydrate(type[0], item, `${path}[${i}]`, depth))
      : expected('an array');
  }
  if ('fromJson' in type) return type.fromJson(json);
  if (type === Date) {
    return dateOf(json) ?? expected('a date');
  }
  if (type === Number || type === String || type === Boolean) {
    const primitive = (type as NumberConstructor).name.toLowerCase();
    return typeof json === primitive ? json : expected(`a ${primitive}`);
  }
  if (!isRecord(json)) return expected('an object');

  const model = new (type as new () => Values)();
  const fields = fieldsOf(model);
  const properties = new Map([...fields].map(([property, { wireName }]) => [wireName, property]));
  for (const [key, value] of Object.entries(json)) {
    const property = properties.get(key) ?? key;
    const field = fields.get(property);
    // The wire has both names, and the declared one wins.
    if (field && field.wireName !== key && Object.hasOwn(json, field.wireName)) continue;
    const nested = field?.type?.() ?? (Object.hasOwn(model, property) ? modelClassOf(model[property]) : undefined);
    setProperty(model, property, nested ? hydrate(nested, value, `${path}.${key}`, depth + 1) : value);
  }
  return model;
}

function dateOf(json: unknown): Date | undefined {
  const read = readDate(json, 'date-time');
  if (typeof json === 'boolean' || (isIsoDate(json) && read === json)) return undefined;
  // A day alone is midnight in UTC here, so that the model's `toJSON()` writes the same day again.
  const date = read instanceof Date && `${json}`.length > 10 ? read : new Date(json as string);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** A default value such as `home = new Address()` shows the class of a nested model. */
function modelClassOf(initial: unknown): ModelClass | undefined {
  return isObject(initial) && fieldsOf(initial).size ? (initial.constructor as ModelClass) : undefined;
}

/** A setter runs, and a computed property stays computed. Any other key, `__proto__` too, is plain data. */
function setProperty(model: Values, property: string, value: unknown): void {
  if (property in {}) {
    Object.defineProperty(model, property, { value, writable: true, enumerable: true, configurable: true });
  } else Reflect.set(model, property, value);
}
