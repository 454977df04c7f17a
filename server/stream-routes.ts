import { setTimeout as sleep } from 'node:timers/promises';
import express, { type Response, type Router } from 'express';
import { answerTo, REPORT_NAME, reportRows } from './samples';
import { Sessions } from './sessions';

const WORD_MS = 60;
const TICK_MS = 400;
const REPORT_PARTS = 20;

/** An answer that types itself out, a feed that counts, and a slow download. */
export function streamRoutes(sessions: Sessions): Router {
  const feeds = new Set<Response>();
  const openEvents = (response: Response): void =>
    response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' }).flushHeaders();

  return express
    .Router()
    .post('/answers', express.json(), async ({ body }, response) => {
      if (typeof body.question !== 'string') return response.status(400).json({ message: 'Send a question.' });
      openEvents(response);
      await writeSlowly(
        response,
        answerTo(body.question).map((text) => `data: ${JSON.stringify({ text })}\n\n`),
      );
      return response.end('data: [DONE]\n\n');
    })
    .get('/ticks', (request, response) => {
      if (!sessions.accountOf(request)) return response.status(401).json({ message: 'The token is not valid.' });
      openEvents(response);
      let count = Number(request.get('Last-Event-ID')) || 0;
      const timer = setInterval(() => response.write(`id: ${++count}\ndata: {"count":${count}}\n\n`), TICK_MS);
      feeds.add(response);
      return response.on('close', () => {
        clearInterval(timer);
        feeds.delete(response);
      });
    })
    .delete('/ticks/connections', (_, response) => {
      // Each breaks in the middle of an event.
      for (const feed of feeds) feed.write('id: 0\ndata: {"cou', () => feed.destroy());
      response.status(204).end();
    })
    .get('/report', async (_, response) => {
      const rows = reportRows();
      const size = rows.length / REPORT_PARTS;
      const parts = Array.from({ length: REPORT_PARTS }, (_, at) => rows.slice(at * size, (at + 1) * size).join(''));
      response.attachment(REPORT_NAME).set('Content-Length', `${rows.join('').length}`);
      await writeSlowly(response, parts);
      response.end();
    });
}

async function writeSlowly(response: Response, parts: readonly string[]): Promise<void> {
  for (const part of parts) {
    if (response.destroyed) return;
    response.write(part);
    await sleep(WORD_MS);
  }
}
