import { SecurityScheme } from '../model/api';
import { Documents } from '../read/documents';
import { isFields, Node } from '../read/node';

export function readSecuritySchemes(documents: Documents): SecurityScheme[] {
  const { root } = documents;
  const entries = [...root.members('securityDefinitions'), ...root.at('components').members('securitySchemes')];
  return entries.flatMap((entry) => {
    const node = documents.follow(entry);
    return node ? { name: entry.key, ...schemeOf(node) } : [];
  });
}

function schemeOf(node: Node): Omit<SecurityScheme, 'name'> {
  const type = node.text('type')?.toLowerCase();
  if (type === 'mutualtls') return { place: 'connection' };
  if (type === 'apikey') {
    const [place, key] = [node.text('in'), node.text('name')];
    if (place === 'query' || place === 'cookie') return { place, key };
    return { place: 'header', key: /^authorization$/i.test(key ?? '') ? undefined : key, prefix: '' };
  }
  const prefix = type === 'basic' ? type : (node.text('scheme') ?? 'bearer');
  return { place: 'header', prefix: prefix.replace(/^./, (first) => first.toUpperCase()) };
}

/** Whether the document says that the operation takes no credentials. Silence does not say that. */
export function isPublic(operation: Node, root: Node): boolean {
  const requirements = operation.get('security') ?? root.get('security');
  return Array.isArray(requirements) && requirements.every((one) => isFields(one) && !Object.keys(one).length);
}
