import { DateKind } from './date-shape';

const DAY = /^\d{4}-\d\d-\d\d$/;
const DAY_IN_MS = 86_400_000;

/** A calendar day starts at local midnight, as in Angular's DatePipe. Text that is no ISO date stays as it came. */
export function readDate(value: unknown): unknown {
  if (typeof value !== 'string' || !DAY.test(value.slice(0, 10))) return value;
  // Safari reads neither a space before the time nor lower-case letters.
  const date = new Date(DAY.test(value) ? `${value}T00:00` : value.toUpperCase().replace(/^(.{10}) /, '$1T'));
  return Number.isNaN(date.getTime()) ? value : date;
}

/** A date picker gives a day as local midnight, and `new Date('2030-01-31')` as midnight in UTC. Both mean that day. */
export function writeDate(value: unknown, kind: DateKind): unknown {
  if (kind !== 'date' || !(value instanceof Date) || Number.isNaN(value.getTime())) return value;
  const day = new Date(value);
  if (value.getTime() % DAY_IN_MS) day.setUTCFullYear(value.getFullYear(), value.getMonth(), value.getDate());
  return day.toISOString().slice(0, 10);
}
