import express, { type Router } from 'express';

/** `/uptime` fails for the share of requests that was last put to `/faults`. */
export function faultRoutes(): Router {
  let rate = 0;
  let owed = 0;
  return express
    .Router()
    .get('/faults', (_, response) => response.json({ rate }))
    .put('/faults', express.json(), ({ body }, response) => {
      if (!(typeof body.rate === 'number' && body.rate >= 0 && body.rate <= 1))
        return response.status(400).json({ message: 'Send a rate from 0 to 1.' });
      rate = body.rate;
      // Failures are spread evenly, starting with the next request, so that a visitor sees one at once.
      owed = rate && 1 - rate;
      return response.json({ rate });
    })
    .get('/uptime', (_, response) => {
      owed += rate;
      if (owed < 1) return response.json({ seconds: Math.round(process.uptime()) });
      owed--;
      return response.status(503).json({ message: 'The server is flaky.' });
    });
}
