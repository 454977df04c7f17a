import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { bundleForNode } from '../../../scripts/run-in-node';
import { generateInto } from '../compile';
import type { callerOf } from './caller';
import { listen, startPrism, writeLocalCopy } from './prism';
import { inputFor, Reply, replyLike } from './samples';
import { Objections, objectionsTo } from './violations';

export interface Conformance {
  readonly operations: number;
  /** The members that Prism objects to, each with its first objection. */
  readonly requests: Map<string, string>;
  readonly mocks: Map<string, string>;
}

const ENTRY = `export { callerOf } from '../../../bench/openapi/conformance/caller';
export * as generated from './index';
export { apiMocks } from './mocks';`;

/** Calls each operation through Prism, behind which a server answers as the generated mock did. */
export async function checkConformance(input: string, name: string): Promise<Conformance> {
  const folder = `tmp/openapi/conformance-${name}`;
  mkdirSync(folder, { recursive: true });
  writeLocalCopy(input, `${folder}.json`);
  const { api } = await generateInto(folder, `${folder}.json`);
  writeFileSync(`${folder}/entry.ts`, ENTRY);
  const bundle = createRequire(__filename)(bundleForNode(`${folder}/entry.ts`));
  const caller: typeof callerOf = bundle.callerOf;

  let reply: Reply;
  const upstream = createServer((request, response) => {
    const headers = reply.text ? { 'Content-Type': reply.type } : {};
    request.resume().on('end', () => response.writeHead(reply.status, headers).end(reply.text));
  });
  const prism = await startPrism(`${folder}.json`, `http://127.0.0.1:${await listen(upstream)}`);
  const result: Conformance = { operations: api.api.operations.length, requests: new Map(), mocks: new Map() };
  try {
    const mocked = await caller(bundle.generated, '/', bundle.apiMocks);
    const live = await caller(bundle.generated, prism.url);
    for (const { name: client, members } of api.classes) {
      for (const member of members) {
        const sample = inputFor(member);
        const call = async (): Promise<Objections> => {
          reply = await replyLike(await mocked(client, member.name, sample), member);
          return objectionsTo(await live(client, member.name, sample), member.operation.method);
        };
        const { request, response } = await call().catch((error): Objections => ({ request: `Not sent. ${error}` }));
        if (request) result.requests.set(`${client}.${member.name}`, request);
        if (response) result.mocks.set(`${client}.${member.name}`, response);
      }
    }
  } finally {
    prism.stop();
    upstream.close().closeAllConnections();
  }
  return result;
}
