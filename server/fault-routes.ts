import express, { type RequestHandler, type Router } from 'express';

/** `flaky` fails the share of requests that was last put to `/faults`. `/uptime` stands behind it. */
export function faultRoutes(): { routes: Router; flaky: RequestHandler } {
  let rate = 0;
  let owed = 0;
  const flaky: RequestHandler = (_, response, next) => {
    owed += rate;
    if (owed < 1) return next();
    owed--;
    response.status(503).json({ message: 'The server is flaky.' });
  };
  const routes = express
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
    .get('/uptime', flaky, (_, response) => response.json({ seconds: Math.round(process.uptime()) }));
  return { routes, flaky };
}
