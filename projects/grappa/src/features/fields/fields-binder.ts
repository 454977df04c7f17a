import { propertyOf } from '../../arguments/free-variables';
import { isWrapper } from '../../checks/warnings/find-loss';
import { expectsBody } from '../../contract/methods';
import { ArrayFormat } from '../../contract/options';
import { Binder, CallInput } from '../../contract/signature';
import { fail } from '../../errors/fail';
import { isQueryOperator } from '../../template/operators';
import { UrlVariable } from '../../template/url-template';
import { explain } from '../../values/explain';
import { isRecord, Values } from '../../values/kind';
import { group, toRecord } from '../../values/record';
import { fieldsOf } from '../convert/model-fields';
import { FieldPlace } from './fields-types';

declare const ngDevMode: boolean;

/** A property of the record, and its name on the wire. */
interface Field {
  readonly property: string;
  readonly place: 'query' | 'header' | 'body';
  readonly name: string;
  readonly arrayFormat?: ArrayFormat;
}

export function fieldsBinder(places: Readonly<Record<string, FieldPlace>>): Binder {
  const fields = Object.entries(places).map(([property, place]) => toField(property, place));
  const bodyField = fields.find(({ place }) => place === 'body');
  const restOf = (input: Values, variables: readonly UrlVariable[]): [string, unknown][] =>
    entriesExcept(input, [...Object.keys(places), ...variables.map(({ name }) => name)]);
  const takesBody = ({ method, emptyBody }: CallInput): boolean => expectsBody(method) && !emptyBody;

  return {
    taken: [0],
    arrayFormats: new Map(fields.flatMap(({ name, arrayFormat }) => (arrayFormat ? [[name, arrayFormat]] : []))),

    bind(call, variables, bound): void {
      const input = recordOf(call.args[0]);
      // A property that was left out gives no entry, so a default from the options stays.
      const entriesIn = (wanted: Field['place']): [string, unknown][] =>
        fields
          .filter((field) => field.place === wanted && !isSentByTemplate(field, variables))
          .map(({ property, name }): [string, unknown] => [name, propertyOf(input, property)])
          .filter(([, value]) => value !== undefined);
      const rest = restOf(input, variables);
      const restInQuery = takesBody(call) ? [] : rest.filter(([, value]) => value !== undefined);

      bound.params = group([...entriesIn('query'), ...restInQuery]);
      bound.headers = Object.fromEntries(entriesIn('header'));
      if (bodyField) bound.body = propertyOf(input, bodyField.property);
      else bound.body = takesBody(call) && rest.length ? Object.fromEntries(rest) : undefined;
    },

    unplaced: ngDevMode
      ? (call, variables) => {
          const rest = bodyField && takesBody(call) ? restOf(recordOf(call.args[0]), variables) : [];
          return rest.filter(([, value]) => value != null).map(([name]) => name);
        }
      : undefined,
  };
}

function toField(property: string, place: FieldPlace): Field {
  if (typeof place === 'string') return { property, place, name: property };
  if (place.query === undefined) return { property, place: 'header', name: place.header };
  return { property, place: 'query', name: place.query, arrayFormat: place.arrayFormat };
}

function isSentByTemplate({ place, property, name }: Field, variables: readonly UrlVariable[]): boolean {
  const isVariable = variables.some((variable) => variable.name === property && isQueryOperator(variable.operator));
  return place === 'query' && name === property && isVariable;
}

function recordOf(input: unknown): Values {
  if (input == null) return {};
  if (!isRecord(input) || (ngDevMode && isWrapper(input))) {
    fail('argument', 'the input is not a record.', ngDevMode && explain(input, 'With Fields, pass one record.'));
  }
  return input;
}

/** A model gives its wire names, so those of the named properties are left out too. */
function entriesExcept(input: Values, properties: readonly string[]): [string, unknown][] {
  const modelFields = fieldsOf(input);
  const named = new Set(properties.map((property) => modelFields.get(property)?.wireName ?? property));
  return Object.entries(toRecord(input)).filter(([name]) => !named.has(name));
}
