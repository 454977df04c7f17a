import { Node } from '../read/node';

/** The first server that a document, a path item or an operation lists, with its variables at their defaults. */
export function serverOf(owner: Node): string | undefined {
  const [server] = owner.items('servers');
  const url = server?.text('url')?.trim();
  if (url === undefined) return undefined;
  const filled = url.replace(/\{([^{}]*)\}/g, (whole, name: string) => {
    const variable = server.at('variables').at(name);
    return variable.text('default') ?? variable.texts('enum')[0] ?? whole;
  });
  return absolute(filled, owner);
}

export function swaggerServerOf(root: Node): string | undefined {
  const host = root.text('host')?.replace(/^\w+:\/\/|\/+$/g, '');
  const basePath = root.text('basePath')?.replace(/^\/*/, '/');
  if (!host) return absolute(basePath ?? '/', root);
  const schemes = root.texts('schemes');
  const isPlain = schemes.length ? !schemes.includes('https') : root.file.url.protocol === 'http:';
  return `${isPlain ? 'http' : 'https'}://${host}${basePath ?? ''}`;
}

/** A relative URL starts where the document was served from. For a file, that is left to the page. */
export function absolute(url: string, { file }: Node): string {
  if (/^\w+:\/\//.test(url)) return url;
  const hasHost = /^([\w-]+\.)+[a-z]{2,}(:\d+)?(\/|$)/i.test(url);
  if (hasHost) return `https://${url}`;
  const base = file.url.origin + file.url.pathname;
  return file.url.protocol !== 'file:' && URL.canParse(url, base) ? new URL(url, base).href : url;
}
