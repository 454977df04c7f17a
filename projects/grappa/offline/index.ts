export type { OfflineOptions } from './options';
export { provideOffline } from './provide-offline';
export { Persisted, type PersistedOptions } from './reads/persisted';
export { Outbox, type OutboxEntry } from './writes/outbox';
export { Queued } from './writes/queued';
export type { QueuedOptions } from './writes/queued-options';
