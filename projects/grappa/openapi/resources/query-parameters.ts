import { Operation, Parameter } from '../model/api';
import { propertiesOf } from '../model/inspect';
import { isRecord } from './records';

export type Sent = Pick<Parameter, 'name' | 'schema' | 'docs'>;

/** The query parameters as a URL has them. An object, such as Spring's `pageable`, is there as its properties. */
export function queryOf({ parameters }: Operation): Sent[] {
  return parameters
    .filter(({ place }) => place === 'query')
    .flatMap((parameter): Sent[] => {
      const { name, schema, style } = parameter;
      if (!isRecord(schema) || (style !== 'explode' && style !== 'deep')) return [parameter];
      return propertiesOf(schema).map((field) =>
        style === 'deep' ? { ...field, name: `${name}[${field.name}]` } : field,
      );
    });
}
