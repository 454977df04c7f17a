import express, { type Router } from 'express';
import jsonServer from 'json-server';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { faultRoutes } from './fault-routes';
import { fileRoutes } from './file-routes';
import { noteRoutes } from './note-routes';
import { releaseRoutes } from './release-routes';
import { sessionRoutes, Sessions } from './sessions';
import { signUpRoutes } from './sign-up-routes';
import { storedRoutes } from './stored-routes';
import { streamRoutes } from './stream-routes';
import { taskRoutes } from './task-routes';
import { testRoutes } from './test-routes';

export interface RunningServer {
  readonly url: string;
  close(): Promise<void>;
}

export interface ServerOptions {
  /** Any free port, by default. */
  port?: number;
  /** A folder of built apps to serve beside the API. */
  files?: string;
  /** More routes, which come first. */
  routes?: Router;
}

/** Starts the demo's API under /api and the tests' routes under /test, on loopback. */
export async function startServer({ port = 0, files, routes }: ServerOptions = {}): Promise<RunningServer> {
  const app = jsonServer.create().disable('x-powered-by');
  if (routes) app.use(routes);
  app.use('/test', testRoutes());
  const sessions = new Sessions(5000);
  const faults = faultRoutes();
  app.use(
    '/api',
    fileRoutes(),
    sessionRoutes(sessions),
    streamRoutes(sessions),
    faults.routes,
    taskRoutes(faults.flaky),
    noteRoutes(),
    releaseRoutes(),
    signUpRoutes(),
    storedRoutes(),
  );
  if (files) app.use(express.static(files));

  const server = app.listen(port, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: async () => {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
