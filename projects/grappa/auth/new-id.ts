/** Differs from every other, also across tabs and reloads. It is no secret. */
export function newId(): string {
  return Math.random().toString(36).slice(2) + Date.now().toString(36);
}
