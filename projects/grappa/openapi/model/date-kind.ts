import { Schema } from './schema';

export function dateKindOf(schema: Schema): 'date' | 'date-time' | undefined {
  const format = schema.kind === 'string' ? schema.facts['format'] : undefined;
  return format === 'date' || format === 'date-time' ? format : undefined;
}
