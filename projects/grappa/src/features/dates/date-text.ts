import { DateKind } from './date-shape';

/** ISO 8601 as servers write it: also with PostgreSQL's space and short offset, and with Java's `[Europe/Paris]`. */
const DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?))?(?: ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)(?:\[[^\]]+\])*)?$/i;
const DAY_IN_MS = 86_400_000;

/** Whether a value is written as an ISO date, though that date may not exist. */
export function isIsoDate(value: unknown): boolean {
  return typeof value === 'string' && DATE.test(value);
}

/** A calendar day starts at local midnight, as in Angular's DatePipe. Text that is no real ISO date stays as it came. */
export function readDate(value: unknown, kind: DateKind): unknown {
  const [, day, time, zone = ''] = (typeof value === 'string' && DATE.exec(value)) || [];
  if (!day || !exists(day)) return value;
  const moment = new Date(time ? `${day}T${time.replace(',', '.')}${offsetOf(zone)}` : `${day}T00:00`);
  if (Number.isNaN(moment.getTime())) return value;
  if (!time || kind !== 'date') return moment;
  // A server that stores a day as a moment sends either the day that is written, or a date picker's local midnight.
  const isLocalMidnight = new Date(moment).setHours(0, 0, 0, 0) === moment.getTime() && /[1-9]/.test(time);
  return isLocalMidnight ? moment : new Date(`${day}T00:00`);
}

/** The platform would turn the 30th of February into a day in March. */
function exists(day: string): boolean {
  return new Date(day).getUTCDate() === Number(day.slice(8));
}

/** The one form that every browser reads. */
function offsetOf(zone: string): string {
  const [, hours, minutes = '00'] = /^([+-]\d\d):?(\d\d)?$/.exec(zone) ?? [];
  return hours ? `${hours}:${minutes}` : zone && 'Z';
}

/** A date picker gives a day as local midnight, and `new Date('2030-01-31')` as midnight in UTC. Both mean that day. */
export function writeDate(value: unknown, kind: DateKind): unknown {
  if (kind !== 'date' || !(value instanceof Date) || Number.isNaN(value.getTime())) return value;
  const day = new Date(value);
  if (value.getTime() % DAY_IN_MS) day.setUTCFullYear(value.getFullYear(), value.getMonth(), value.getDate());
  return day.toISOString().slice(0, 10);
}
