import type { Router } from 'express';
import jsonServer from 'json-server';
import { seed } from './seed';

/** Users, posts and members. By itself, json-server would give a deleted row's id to the next row. */
export function storedRoutes(): Router {
  const data = seed() as Record<string, { id: number }[]>;
  const lastIds = new Map(Object.values(data).map((rows) => [rows, Math.max(0, ...rows.map(({ id }) => id))]));
  const createId = (rows: { id: number }[]): number => lastIds.set(rows, lastIds.get(rows)! + 1).get(rows)!;
  const router = jsonServer.router(data);
  router.db._.mixin({ createId });
  return router;
}
