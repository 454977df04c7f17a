import { Api, Operation } from '../model/api';
import { ApiOptions } from '../options';
import { Documents } from '../read/documents';
import { Node } from '../read/node';
import { readBody } from './body';
import { Context } from './context';
import { docsOf } from './docs';
import { MergePatches } from './merge-patch';
import { Omissions } from './omit';
import { parameterNodes, placeOf } from './parameters';
import { readPath } from './path';
import { readResponses } from './responses';
import { SchemaOptions, Schemas } from './schemas/schemas';
import { isPublic, readSecuritySchemes } from './security';
import { isSelective, Located, Selection, selectOperations } from './select';
import { absolute, serverOf, swaggerServerOf } from './servers';

export function normalise(documents: Documents, options: Selection & SchemaOptions & Pick<ApiOptions, 'omit'>): Api {
  const { root } = documents;
  const schemas = new Schemas(documents, options);
  const context: Context = { documents, schemas, patches: new MergePatches(), parameters: new Map() };
  const omissions = new Omissions(options.omit, documents);
  const baseUrl = documents.isSwagger ? swaggerServerOf(root) : (serverOf(root) ?? absolute('/', root));
  const wanted = isSelective(options) ? [] : schemas.readDeclared();
  const operations = selectOperations(documents, options).map((one) => {
    const parameters = parameterNodes(one.item, one.node, documents).filter((node) => omissions.keeps(node));
    return readOperation(one, parameters, baseUrl, context);
  });
  omissions.warnOfUnmatched();
  return {
    title: documents.at(root, 'info').text('title'),
    // That is no choice of the document's, so the app's own base may stand in.
    baseUrl: baseUrl === '/' ? undefined : baseUrl,
    operations,
    tagDocs: new Map(documents.items(root, 'tags').map((tag) => [tag.text('name') ?? '', docsOf(tag)])),
    named: [...schemas.all, ...context.patches.named],
    wanted,
    security: readSecuritySchemes(documents),
  };
}

function readOperation(
  { path, method, item, node }: Located,
  parameters: readonly Node[],
  baseUrl: string | undefined,
  context: Context,
): Operation {
  const { documents } = context;
  let body = readBody(node, parameters, context);
  if (body && (method === 'GET' || method === 'HEAD')) {
    documents.warn(node, `a browser cannot send a body with a ${method}, so the body is left out.`);
    body = undefined;
  }
  if (body?.format === 'json' && /merge-patch\+json/i.test(body.contentType ?? '')) {
    body = { ...body, schema: context.patches.of(body.schema) };
  }
  const server = serverOf(node) ?? serverOf(item);
  const isOwnServer = server !== undefined && server.replace(/\/$/, '') !== (baseUrl ?? '').replace(/\/$/, '');

  const docs = docsOf(node);
  const cookies = parameters.filter((one) => placeOf(one) === 'cookie').map((one) => one.text('name'));
  const note = cookies.length ? `The server reads cookies, which the browser sends: ${cookies.join(', ')}.` : '';
  return {
    id: node.text('operationId'),
    method,
    route: path,
    tag: node.texts('tags')[0],
    docs: { ...docs, text: [docs.text, note].filter(Boolean).join('\n\n') },
    baseUrl: isOwnServer ? server : undefined,
    ...readPath(path, node, parameters, context),
    body,
    ...readResponses(node, method, context),
    isPublic: isPublic(node),
  };
}
