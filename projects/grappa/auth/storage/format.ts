import { Session } from '../session/auth-session';

/** A session, and which sign-in it comes from. */
export interface SessionRecord {
  /** The same from a sign-in through all its refreshes, in every tab. */
  readonly id: string;
  /** How many refreshes there have been. */
  readonly serial: number;
  readonly session: Session;
}

const VERSION = 1;

export function isSession(value: unknown): value is Session {
  const { accessToken, refreshToken, expiresAt } = Object(value) as Record<string, unknown>;
  return (
    typeof accessToken === 'string' &&
    !!accessToken &&
    (refreshToken == null || typeof refreshToken === 'string') &&
    (expiresAt == null || Number.isFinite(expiresAt))
  );
}

export function writeRecord(record: SessionRecord): string {
  return JSON.stringify({ version: VERSION, ...record });
}

/** Gives `null` for nothing or for damaged text, and `'newer'` for what a later release wrote. */
export function readRecord(text: string | null): SessionRecord | 'newer' | null {
  try {
    const { version, id, serial, session } = JSON.parse(text!.trim());
    if (version > VERSION) return 'newer';
    return version === VERSION && typeof id === 'string' && Number.isInteger(serial) && isSession(session)
      ? { id, serial, session }
      : null;
  } catch {
    return null;
  }
}
