import { CONFIG_FILE, Option, OPTIONS } from '../options';

const TEXT = { type: 'string', minLength: 1 };

/** The JSON Schema of the config file, which the build puts into the package. */
export function configSchema(): object {
  const properties = Object.entries(OPTIONS).map(([key, option]) => [
    key,
    { description: `${option.description}.`, ...typeOf(key, option) },
  ]);
  const api = {
    type: 'object',
    properties: Object.fromEntries(properties),
    required: ['input'],
    additionalProperties: false,
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: CONFIG_FILE,
    type: 'object',
    properties: {
      $schema: { type: 'string' },
      apis: { description: 'The APIs to generate.', type: 'array', minItems: 1, items: api },
    },
    required: ['apis'],
    additionalProperties: false,
  };
}

function typeOf(key: string, { type }: Option): object {
  if (type !== 'list') return type === 'string' ? TEXT : { type };
  const byName = key === 'header' || key === 'keys' ? [{ type: 'object', additionalProperties: TEXT }] : [];
  return { anyOf: [{ type: 'array', items: TEXT }, TEXT, ...byName] };
}
