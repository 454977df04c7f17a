import { randomUUID } from 'node:crypto';
import express, { type Router } from 'express';

export interface Tokens {
  accessToken: string;
  refreshToken: string;
  expiresAt: number;
}

export interface Account {
  name: string;
  /** How often this sign-in has been refreshed. */
  refreshes: number;
}

/** Short-lived access tokens, and refresh tokens that work once. */
export class Sessions {
  private readonly byAccess = new Map<string, { account: Account; expiresAt: number }>();
  private readonly byRefresh = new Map<string, { account: Account; accessToken: string }>();

  constructor(private readonly lifeMs: number) {}

  signIn(name: string): Tokens {
    return this.issue({ name, refreshes: 0 });
  }

  refresh(refreshToken: string): Tokens | undefined {
    const found = this.byRefresh.get(refreshToken);
    if (!found) return undefined;
    this.byRefresh.delete(refreshToken);
    this.byAccess.delete(found.accessToken);
    return this.issue({ name: found.account.name, refreshes: found.account.refreshes + 1 });
  }

  accountOf(request: { get(header: string): string | undefined }): Account | undefined {
    const found = this.byAccess.get(request.get('Authorization')?.replace(/^Bearer /, '') ?? '');
    return found && Date.now() < found.expiresAt ? found.account : undefined;
  }

  private issue(account: Account): Tokens {
    const tokens = { accessToken: randomUUID(), refreshToken: randomUUID(), expiresAt: Date.now() + this.lifeMs };
    this.byAccess.set(tokens.accessToken, { account, expiresAt: tokens.expiresAt });
    this.byRefresh.set(tokens.refreshToken, { account, accessToken: tokens.accessToken });
    return tokens;
  }
}

/** Any name signs in with the password "demo". */
export function sessionRoutes(sessions: Sessions): Router {
  return express
    .Router()
    .post('/sessions', express.json(), ({ body }, response) => {
      if (typeof body.name === 'string' && body.name && body.password === 'demo')
        response.status(201).json(sessions.signIn(body.name));
      else response.status(401).json({ message: 'The name or the password is wrong.' });
    })
    .post('/sessions/refresh', express.json(), ({ body }, response) => {
      const tokens = sessions.refresh(body.refreshToken);
      response.status(tokens ? 200 : 401).json(tokens ?? { message: 'The session has ended.' });
    })
    .get('/me', (request, response) => {
      const account = sessions.accountOf(request);
      response
        .set('Cache-Control', 'no-store')
        .status(account ? 200 : 401)
        .json(account ?? { message: 'The token is not valid.' });
    });
}
