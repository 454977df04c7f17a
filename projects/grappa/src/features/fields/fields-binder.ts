import { fail } from 'ngx-grappa/internal';
import { propertyOf } from '../../arguments/free-variables';
import { expectsBody } from '../../contract/methods';
import { ArrayFormat, RestOptions } from '../../contract/options';
import { Binder, CallInput } from '../../contract/signature';
import { isQueryOperator } from '../../template/operators';
import { UrlVariable } from '../../template/url-template';
import { explain } from '../../values/explain';
import { isRecord, kindOf, Values } from '../../values/kind';
import { isWrapper } from '../../values/loss';
import { group, toRecord } from '../../values/record';
import { fieldsOf } from '../convert/model-fields';
import { FieldPlace, FieldStyle, StyleOrLevels } from './fields-types';
import { styledHeader, styledPairs, styledParts, styledVariable, withItemsJoined } from './styles';

declare const ngDevMode: boolean;

interface Styled {
  readonly style?: FieldStyle;
  /** Those of the inner lists, in a list of lists. */
  readonly itemStyles?: readonly FieldStyle[];
}

/** A property of the record, and its name on the wire. */
interface Field extends Styled {
  readonly property: string;
  readonly place: 'path' | 'query' | 'header' | 'body';
  readonly name: string;
  readonly arrayFormat?: ArrayFormat;
  /** The styles of a body's own fields. */
  readonly styles?: ReadonlyMap<string, Styled>;
}

/** The styles that leave their lists to the core. */
const ARRAY_FORMATS: Partial<Record<FieldStyle, ArrayFormat>> = { comma: 'comma', deep: 'indices' };

export function fieldsBinder(places: Readonly<Record<string, FieldPlace>>, { bodyType }: RestOptions): Binder {
  const fields = Object.entries(places).map(([property, place]) => toField(property, place));
  const fieldsIn = (wanted: Field['place']): Field[] => fields.filter(({ place }) => place === wanted);
  const [inPath, inQuery, inHeaders, [bodyField]] = (['path', 'query', 'header', 'body'] as const).map(fieldsIn);
  const restOf = (input: Values, variables: readonly UrlVariable[]): [string, unknown][] =>
    entriesExcept(input, [...Object.keys(places), ...variables.map(({ name }) => name)]);
  const takesBody = ({ method, emptyBody }: CallInput): boolean => expectsBody(method) && !emptyBody;

  return {
    taken: [0],
    arrayFormats: formatsOf(inQuery),
    bodyFormats: formatsOf([...(bodyField?.styles ?? [])].map(([name, { style }]) => ({ name, style }))),

    variable(input, name): unknown {
      const field = inPath.find((candidate) => candidate.name === name);
      return field ? styledVariable(name, valueIn(input, field), field.style) : propertyOf(input, name);
    },

    bind(call, variables, bound): void {
      const input = recordOf(call.args[0]);
      const pairs = inQuery
        .filter((field) => !isSentByTemplate(field, variables))
        .flatMap((field) => styledPairs(field.name, valueIn(input, field), field.style));
      const headers = inHeaders.map((field): [string, unknown] => [
        field.name,
        styledHeader(field.name, valueIn(input, field), field.style),
      ]);
      const rest = restOf(input, variables);

      const params = group([...pairs, ...(takesBody(call) ? [] : rest)].filter(isGiven));
      bound.params = bound.params ? { ...bound.params, ...params } : params;
      bound.headers = Object.fromEntries(headers.filter(isGiven));
      if (bodyField) bound.body = styledBody(propertyOf(input, bodyField.property), bodyField, bodyType);
      else bound.body = takesBody(call) && rest.length ? Object.fromEntries(rest) : undefined;
    },

    unplaced(call, variables): string[] {
      const rest = bodyField && takesBody(call) ? restOf(recordOf(call.args[0]), variables) : [];
      return rest.filter(([, value]) => value != null).map(([name]) => name);
    },
  };
}

function toField(property: string, place: FieldPlace): Field {
  if (typeof place === 'string') return { property, place, name: property };
  if (place.body) {
    const styles = new Map(Object.entries(place.body).map(([name, style]) => [name, toStyled(style)]));
    return { property, place: 'body', name: property, styles };
  }
  const styled = toStyled(place.style);
  if (place.path !== undefined) return { property, place: 'path', name: place.path, ...styled };
  if (place.header !== undefined) return { property, place: 'header', name: place.header, ...styled };
  return { property, place: 'query', name: place.query, ...styled, arrayFormat: place.arrayFormat };
}

function toStyled(given: StyleOrLevels | undefined): Styled {
  const [style, ...itemStyles] = given ? [given].flat() : [];
  return { style, itemStyles };
}

function valueIn(input: unknown, { property, name, itemStyles }: Field): unknown {
  return withItemsJoined(name, propertyOf(input, property), itemStyles);
}

function formatsOf(fields: readonly Pick<Field, 'name' | 'style' | 'arrayFormat'>[]): Map<string, ArrayFormat> {
  return new Map(
    fields.flatMap(({ name, style, arrayFormat }) => {
      const format = style ? (ARRAY_FORMATS[style] ?? 'repeat') : arrayFormat;
      return format ? [[name, format]] : [];
    }),
  );
}

function styledBody(body: unknown, { styles }: Field, bodyType: RestOptions['bodyType']): unknown {
  // FormData and its kin are encoded already.
  if (!styles || (kindOf(body) !== 'record' && !(body instanceof Map))) return body;
  const styled = bodyType === 'multipart' ? styledParts : styledPairs;
  const entries = Object.entries(toRecord(body as object));
  return group(
    entries.flatMap(([name, value]) => {
      const { style, itemStyles } = styles.get(name) ?? {};
      return styled(name, withItemsJoined(name, value, itemStyles), style);
    }),
  );
}

/** A property that was left out gives no entry, so a default from the options stays. */
function isGiven([, value]: [string, unknown]): boolean {
  return value !== undefined;
}

function isSentByTemplate({ property, name }: Field, variables: readonly UrlVariable[]): boolean {
  return (
    name === property && variables.some((variable) => variable.name === name && isQueryOperator(variable.operator))
  );
}

function recordOf(input: unknown): Values {
  if (input == null) return {};
  if (!isRecord(input) || isWrapper(input)) {
    fail('argument', 'the input is not a record.', ngDevMode && explain(input, 'With Fields, pass one record.'));
  }
  return input;
}

/** A model gives its wire names, so those of the named properties are left out too. */
function entriesExcept(input: Values, properties: readonly string[]): [string, unknown][] {
  const modelFields = fieldsOf(input);
  const named = properties.map((property) => modelFields.get(property)?.wireName ?? property);
  return Object.entries(toRecord(input)).filter(([name]) => !named.includes(name));
}
