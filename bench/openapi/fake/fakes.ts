import { createFake, MockRoutes } from 'ngx-grappa/fake';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { AddressInfo } from 'node:net';
import { basename, dirname, resolve } from 'node:path';
import { generateInto } from '../compile';
import { callerOf } from '../conformance/caller';
import { cycle, filters, relations } from './checks';
import { Driver, Send } from './driver';
import { OwnSchemas } from './own-schemas';

/** Drives each resource of each document, through the mock and over HTTP. Gives the failures. */
export async function driveFakes(documents: readonly string[]): Promise<string[]> {
  const failures: string[] = [];
  const rows: Record<string, object> = {};
  for (const [index, input] of documents.entries()) {
    const name = `${basename(dirname(input))}/${basename(input)}`;
    const folder = resolve(`tmp/openapi/fake/${index}`);
    const { api, backend } = await generateInto(folder, input, { fake: true });
    const require = createRequire(`${folder}/`);
    const generated = require('./index.ts');
    const routes: MockRoutes = require('./fake.ts').apiFake();
    const server = createServer(createFake({ routes }).handler).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const doors = { mock: await callerOf(generated, origin, routes), handler: await callerOf(generated, origin) };

    const schemas = new OwnSchemas(input);
    const failed = new Set<string>();
    const counts = { relations: 0, filters: 0, cycle: 0, answers: 0 };
    for (const [door, call] of Object.entries(doors)) {
      const send: Send = async (member, values) => {
        if (member.operation.baseUrl) throw new Error(`${member.name} has a server of its own, so it is not called.`);
        const client = api.classes.find(({ members }) => members.includes(member))!;
        const answer = await call(client.name, member.name, values);
        const body = 'body' in answer ? answer.body : answer.error;
        const wrong = await schemas.judge(member.operation, answer.status, body);
        counts.answers++;
        if (wrong) throw new Error(`${member.name} gave a ${answer.status} that Ajv refuses: ${wrong}`);
        if (answer.status !== 404 && answer.status >= 300)
          throw new Error(`${member.name} gave ${JSON.stringify(body)}`);
        return { status: answer.status, body };
      };
      const driver = new Driver(backend!.resources, send);
      // The cycles go last, as they change the samples.
      for (const [kind, check] of [
        ['relations', relations],
        ['filters', filters],
        ['cycle', cycle],
      ] as const) {
        counts[kind] = 0;
        for (const resource of backend!.resources) {
          const tried = await check(resource, driver).catch((error: Error) => {
            failed.add(resource.route);
            failures.push(`${name} ${resource.route}, ${kind} by ${door}: ${error.message.slice(0, 400)}`);
            return 0;
          });
          counts[kind] += tried;
        }
      }
    }
    server.close().closeAllConnections();
    const { length } = backend!.resources;
    rows[name] = { resources: length, pass: length - failed.size, ...counts };
  }
  console.table(rows);
  return failures;
}
