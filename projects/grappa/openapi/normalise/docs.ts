import { Docs, Scalar } from '../model/schema';
import { Node } from '../read/node';

export function docsOf(node: Node): Docs {
  const texts = [node.text('summary'), node.text('description')].map((text) => text?.trim() ?? '');
  const [summary, description] = texts;
  const defaultValue = node.get('default') ?? node.at('schema').get('default');
  return {
    text: (description.startsWith(summary) ? description : texts.join('\n\n').trim()) || undefined,
    isDeprecated: node.is('deprecated'),
    link: node.at('externalDocs').text('url'),
    defaultValue: typeof defaultValue === 'object' ? undefined : (defaultValue as Scalar | undefined),
  };
}
