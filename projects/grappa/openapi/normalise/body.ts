import { Body, Style } from '../model/api';
import { union } from '../model/combine';
import { leavesOf, mayBe, mayHold, propertiesOf } from '../model/inspect';
import { ANY_RECORD, FLAWED, Property, Schema, STRING } from '../model/schema';
import { Node } from '../read/node';
import { Context } from './context';
import { docsOf } from './docs';
import { contentOf, isConcrete, isPlainJson, kindOf, Media, preferred, swaggerContentOf, swaggerTypes } from './media';
import { placeOf, schemaOf } from './parameters';
import { formStyle, swaggerStyle } from './styles';

const BLOB: Schema = { kind: 'platform', name: 'Blob' };

type Encoding = Omit<Body, 'isRequired' | 'docs'>;

export function readBody(operation: Node, parameters: readonly Node[], context: Context): Body | undefined {
  const consumes = swaggerTypes(operation, 'consumes', context);
  const parameter = parameters.find((node) => placeOf(node) === 'body');
  if (parameter) return bodyOf(parameter, swaggerContentOf(parameter, consumes, context));
  const fields = parameters.filter((node) => placeOf(node) === 'formdata');
  if (fields.length) return swaggerForm(fields, consumes, context);

  if (!operation.has('requestBody')) return undefined;
  const node = context.documents.follow(operation.at('requestBody'));
  return node
    ? bodyOf(node, contentOf(node, context))
    : { format: 'json', isRequired: false, schema: FLAWED, styles: new Map() };
}

function bodyOf(node: Node, offered: readonly Media[]): Body | undefined {
  const multipart = preferred(offered, ['multipart']);
  // Only multipart can carry a file, though some documents offer the same schema as JSON too.
  const hasFile = multipart && propertiesOf(multipart.schema()).some(({ schema }) => mayHold(schema, 'binary'));
  const media = hasFile
    ? multipart
    : preferred(offered, ['json', 'form', 'multipart', 'any', 'text', 'lines', 'binary', 'events']);
  return media && { ...encodingOf(media, offered), isRequired: node.is('required'), docs: docsOf(node) };
}

function isBase64(schema: Schema): boolean {
  return leavesOf(schema).some((leaf) => leaf.kind === 'string' && /^(byte|base64)$/.test(`${leaf.facts['format']}`));
}

function encodingOf(media: Media, offered: readonly Media[]): Encoding {
  const { kind, type } = media;
  const schema = media.schema();
  const styles = new Map<string, Style>();
  const contentType = isConcrete(type) ? type : undefined;
  if (kind === 'form' || kind === 'multipart') {
    const fields = mayBe(schema, 'struct') ? schema : ANY_RECORD;
    return { format: kind, schema: fields, styles: stylesOf(propertiesOf(fields), media) };
  }
  const isBytes = mayBe(schema, 'binary');
  if ((kind === 'json' || kind === 'any') && !isBytes) {
    return { format: 'json', schema, styles, contentType: isPlainJson(type) ? undefined : contentType };
  }
  if (kind === 'binary' || kind === 'any') {
    // Of several types, the file's own says which it is.
    const content = isBase64(schema) ? schema : BLOB;
    return { format: 'raw', schema: content, styles, contentType: offered.length > 1 ? undefined : contentType };
  }
  const isText = !isBytes && mayBe(schema, 'string', 'literal') && !mayBe(schema, 'struct', 'list');
  return { format: 'raw', schema: isText ? schema : union([STRING, BLOB]), styles, contentType };
}

function stylesOf(properties: readonly Property[], { kind, node }: Media): Map<string, Style> {
  const styleOf = ({ name, schema }: Property): Style | undefined => {
    const encoding = node?.at('encoding').at(name);
    if (mayHold(schema, 'binary')) return undefined;
    if (encoding && ['style', 'explode', 'allowReserved'].some((key) => encoding.has(key))) {
      return formStyle(encoding, schema);
    }
    const contentType = encoding?.text('contentType')?.split(',')[0];
    if (contentType && kindOf(contentType) === 'json') return 'json';
    if (!mayHold(schema, 'struct')) return undefined;
    if (contentType && kind === 'multipart') return 'json-text';
    return mayBe(schema, 'list', 'string', 'number', 'integer', 'boolean') ? 'json-objects' : 'json';
  };
  return definedStyles(properties.map((property) => [property.name, styleOf(property)]));
}

function swaggerForm(fields: readonly Node[], consumes: readonly string[], context: Context): Body {
  const properties = fields.map((node): Property => ({
    name: node.text('name')!,
    schema: schemaOf(node, context),
    isRequired: node.is('required'),
    docs: docsOf(node),
  }));
  const isFile = ({ schema }: Property): boolean => mayHold(schema, 'binary');
  const kinds = consumes.map(kindOf);
  const isMultipart = properties.some(isFile) || (kinds.includes('multipart') && !kinds.includes('form'));
  return {
    format: isMultipart ? 'multipart' : 'form',
    isRequired: properties.some(({ isRequired }) => isRequired),
    schema: { kind: 'struct', properties },
    styles: definedStyles(
      properties.map((field, index) => [
        field.name,
        isFile(field) ? undefined : swaggerStyle(fields[index], field.schema),
      ]),
    ),
  };
}

function definedStyles(entries: readonly [string, Style | undefined][]): Map<string, Style> {
  return new Map(entries.filter((entry): entry is [string, Style] => !!entry[1]));
}
