import { request } from 'node:http';
import type { Observable } from 'rxjs';
import type { WireRequest } from '../server/read-request';
import type { Hit, Reply } from '../server/test-routes';

export const ORIGIN = process.env['TEST_ORIGIN']!;
export const OTHER_ORIGIN = process.env['OTHER_ORIGIN']!;

/** Answers any request below it with that request. */
export const ECHO = '/test/echo';
export type Echo = Observable<WireRequest>;

/** Makes a URL on the real server that gives these replies in turn, and the last one from then on. */
export async function serve(...replies: Reply[]) {
  const id = await ask<number>('POST', '/test/scripts', replies);
  return { url: `/test/play/${id}`, hits: () => ask<Hit[]>('GET', `/test/scripts/${id}`) };
}

function ask<T>(method: string, path: string, body?: unknown) {
  return new Promise<T>((resolve, reject) => {
    request(ORIGIN + path, { method }, async (response) => {
      const chunks = [];
      for await (const chunk of response) chunks.push(chunk);
      resolve(JSON.parse(Buffer.concat(chunks).toString()));
    })
      .on('error', reject)
      .end(JSON.stringify(body));
  });
}
