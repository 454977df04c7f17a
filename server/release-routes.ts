import { resolve } from 'node:path';
import express, { type Router } from 'express';

/** What openapi.yaml describes, and that document itself. */
export function releaseRoutes(): Router {
  const releases = [
    { id: 3, version: '2.1.0-beta.1', channel: 'beta', published: '2026-03-10T12:00:00Z', votes: 2 },
    { id: 2, version: '2.0.0', channel: 'stable', published: '2026-02-03T12:00:00Z', votes: 11 },
    { id: 1, version: '1.4.2', channel: 'stable', published: '2026-01-12T12:00:00Z', votes: 5 },
  ];
  return express
    .Router()
    .get('/openapi.yaml', (_, response) => response.sendFile(resolve('server/openapi.yaml')))
    .get('/releases', ({ query }, response) =>
      response.json(releases.filter(({ channel }) => channel === (query['channel'] ?? channel))),
    )
    .post('/releases/:id/votes', ({ params }, response) => {
      const release = releases.find(({ id }) => id === Number(params['id']));
      if (!release) return response.status(404).json({ message: 'There is no such release.' });
      release.votes++;
      return response.json(release);
    });
}
