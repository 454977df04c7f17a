import { setTimeout as sleep } from 'node:timers/promises';
import express, { type Request, type RequestHandler, type Response, type Router } from 'express';
import { readRequest, type WireRequest } from './read-request';

/** One scripted answer. */
export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
  text?: string;
  delay?: number;
  /** Closes the connection once the request is read. */
  drop?: boolean;
  /** Never answers. */
  hang?: boolean;
}

export interface Hit extends WireRequest {
  /** The client left before the answer. */
  aborted: boolean;
}

/** Routes that show tests what went over the wire, and that misbehave on request. */
export function testRoutes(): Router {
  const scripts: { replies: Reply[]; hits: Hit[] }[] = [];
  const route =
    (reply: (request: Request, sent: WireRequest, response: Response) => Reply): RequestHandler =>
    (request, response) =>
      void readRequest(request)
        .then((sent) => answer(response, reply(request, sent, response)))
        .catch(() => response.destroy());

  return express
    .Router()
    .use(allowOtherOrigins)
    .use(
      '/echo',
      route((_, sent) => ({ json: sent })),
    )
    .use(
      '/status/:code',
      route(({ params }) => ({ status: +params['code'], json: { status: +params['code'] } })),
    )
    .use(
      '/delay/:ms',
      route(({ params }, sent) => ({ delay: +params['ms'], json: sent })),
    )
    .use(
      '/drop',
      route(() => ({ drop: true })),
    )
    .post('/endless', async (request, response) => {
      const { body } = await readRequest(request);
      response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write(`data: ${body}\n\n`);
    })
    .post(
      '/scripts',
      route((_, { body }) => ({ json: scripts.push({ replies: JSON.parse(body), hits: [] }) - 1 })),
    )
    .get(
      '/scripts/:id',
      route(({ params }) => ({ json: scripts[+params['id']].hits })),
    )
    .use(
      '/play/:id',
      route(({ params }, sent, response) => {
        const { replies, hits } = scripts[+params['id']];
        const hit: Hit = { ...sent, aborted: false };
        // The last reply stands for all later requests.
        const reply = replies[Math.min(hits.push(hit), replies.length) - 1] ?? {};
        response.on('close', () => (hit.aborted = !response.writableEnded && !reply.drop));
        return reply;
      }),
    );
}

async function answer(response: Response, reply: Reply): Promise<void> {
  if (reply.delay) await sleep(reply.delay, undefined, { ref: false });
  if (reply.drop) response.destroy();
  if (reply.drop || reply.hang) return;
  const { status = 200, json, text = JSON.stringify(json), headers } = reply;
  response.statusCode = status;
  if (json !== undefined) response.setHeader('Content-Type', 'application/json');
  // A browser repeats a request by itself when a connection that it reused is dropped.
  response.setHeader('Connection', 'close');
  for (const [name, value] of Object.entries(headers ?? {})) response.setHeader(name, value);
  response.end(text);
}

const allowOtherOrigins: RequestHandler = (request, response, next) => {
  const method = request.get('Access-Control-Request-Method');
  if (request.get('Origin')) response.setHeader('Access-Control-Allow-Origin', '*');
  if (!method) return next();
  response.setHeader('Access-Control-Allow-Methods', method);
  response.setHeader('Access-Control-Allow-Headers', request.get('Access-Control-Request-Headers') ?? '');
  response.setHeader('Connection', 'close');
  response.status(204).end();
};
