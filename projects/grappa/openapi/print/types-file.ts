import { NamedApi } from '../name/name-api';
import { comment } from './text';
import { TypePrinter } from './type-printer';

export function typesFile({ types, typeNames }: NamedApi, hasDates: boolean): string {
  const nameOf = typeNames.nameOf.bind(typeNames);
  const declarations = types.map(({ name, named: { schema, docs }, view }) => {
    const printer = new TypePrinter({ view, hasDates, nameOf });
    const block = schema.kind === 'struct' && printer.block(schema, '');
    const declaration = block ? `interface ${name} ${block}` : `type ${name} =${printer.afterSign(schema, '')};`;
    return `${comment(docs, '')}export ${declaration}\n`;
  });
  return declarations.join('\n');
}
