// Goes into src/ of that app. Its server.ts passes /api on to Django, as a reverse proxy would.
import type { Request, Response } from 'express';
import { request as send } from 'node:http';

export const proxyTo = (port: number) => (request: Request, response: Response) => {
  const { method, originalUrl: path, headers } = request;
  request.pipe(
    send({ host: '127.0.0.1', port, method, path, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    ),
  );
};
