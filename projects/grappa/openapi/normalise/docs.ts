import { Docs, Scalar } from '../model/schema';
import { Node } from '../read/node';

export function docsOf(node: Node): Docs {
  const summary = node.text('summary')?.trim() ?? '';
  const description = node.text('description')?.trim() ?? '';
  const defaultValue = node.get('default') ?? node.at('schema').get('default');
  return {
    text: (description.startsWith(summary) ? description : `${summary}\n\n${description}`.trim()) || undefined,
    isDeprecated: node.is('deprecated'),
    link: node.at('externalDocs').text('url'),
    defaultValue: typeof defaultValue === 'object' ? undefined : (defaultValue as Scalar | undefined),
  };
}
