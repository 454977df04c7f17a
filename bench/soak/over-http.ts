import express, { type ErrorRequestHandler, type Router } from 'express';
import { FaultyApi } from './faulty-api';

/** Serves the API under /soak. */
export function overHttp(api: FaultyApi): Router {
  // A client that leaves in the middle of its body is part of the run.
  const dropBroken: ErrorRequestHandler = (_error, _request, response, _next) => response.destroy();
  const routes = express
    .Router()
    .use((request, response, next) => {
      response.on('close', api.open(request.url));
      next();
    }, express.json())
    .use((request, response) => {
      const answer = api.answer(request);
      if (answer === 'reset') response.destroy();
      else if (answer !== 'stall')
        response
          .status(answer.status)
          .set(answer.headers ?? {})
          .json(answer.json ?? {});
    })
    .use(dropBroken);
  return express.Router().use('/soak', routes);
}
