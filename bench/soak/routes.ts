import express, { type RequestHandler, type Response, type Router } from 'express';
import { Sessions } from '../../server/sessions';
import { seededRandom } from '../../projects/grappa/mock/seeded-random';

const FAULT_RATE = 0.3;
const TOKEN_LIFE = 400;

/** What the server saw. */
export interface Audit {
  attempts: number;
  faults: number;
  writes: number;
  refreshes: number;
  writesAppliedTwice: number;
  writesUnderAnotherUser: number;
  refreshTokensReused: number;
  refreshesBeforeExpiry: number;
  requestsOpen: number;
}

/** The last three come after the request has had its effect. */
const FAULTS: ((response: Response, apply: () => void) => unknown)[] = [
  (response) => response.status(503).json({}),
  (response) => response.status(429).set('Retry-After', '0').json({}),
  (response, apply) => (apply(), response.status(500).json({})),
  (response, apply) => (apply(), response.destroy()),
  (_, apply) => apply(),
];

/** An API under /soak on which 30% of the attempts fail, and which keeps count of what clients must never do. */
export function soakRoutes(seed: number): Router {
  const random = seededRandom(seed);
  const sessions = new Sessions(TOKEN_LIFE);
  const expiries = new Map<string, number>();
  const [applied, keys] = [new Set<number>(), new Set<string>()];
  const audit: Audit = {
    attempts: 0,
    faults: 0,
    writes: 0,
    refreshes: 0,
    writesAppliedTwice: 0,
    writesUnderAnotherUser: 0,
    refreshTokensReused: 0,
    refreshesBeforeExpiry: 0,
    requestsOpen: 0,
  };

  const data: RequestHandler = (request, response) => {
    const user = sessions.accountOf(request)?.name;
    if (!user) return void response.status(401).json({});
    const apply = (): void => {
      const key = request.get('Idempotency-Key');
      if (request.method !== 'POST' || (key && keys.has(key))) return;
      if (key) keys.add(key);
      audit.writes++;
      audit.writesAppliedTwice += +applied.has(request.body.id);
      audit.writesUnderAnotherUser += +(request.body.user !== user);
      applied.add(request.body.id);
    };
    audit.attempts++;
    if (random() >= FAULT_RATE) return void (apply(), response.json({ user }));
    audit.faults++;
    FAULTS[Math.floor(random() * FAULTS.length)](response, apply);
  };

  const refresh: RequestHandler = ({ body: { refreshToken } }, response) => {
    if (random() < FAULT_RATE) return void response.status(503).json({});
    const tokens = sessions.refresh(refreshToken);
    if (!tokens) return void (audit.refreshTokensReused++, response.status(401).json({}));
    audit.refreshes++;
    // A client may refresh in the last tenth of a token's life.
    audit.refreshesBeforeExpiry += +(Date.now() < expiries.get(refreshToken)! - TOKEN_LIFE / 10);
    expiries.set(tokens.refreshToken, tokens.expiresAt);
    response.json(tokens);
  };

  const routes = express
    .Router()
    .get('/audit', (_, response) => response.set('Cache-Control', 'no-store').json(audit))
    .use((_, response, next) => {
      audit.requestsOpen++;
      response.on('close', () => audit.requestsOpen--);
      next();
    }, express.json())
    .post('/sessions', ({ body }, response) => {
      const tokens = sessions.signIn(body.user);
      expiries.set(tokens.refreshToken, tokens.expiresAt);
      response.json(tokens);
    })
    .post('/refresh', refresh)
    .use('/notes', data)
    // A client that leaves in the middle of its body is part of the run.
    .use(((_error, _request, response, _next) => response.destroy()) as express.ErrorRequestHandler);
  return express.Router().use('/soak', routes);
}
