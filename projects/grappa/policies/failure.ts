import { GrappaError } from 'ngx-grappa';

export function isTimeout(error: unknown): boolean {
  return error instanceof GrappaError && error.code === 'timeout';
}

/** The HTTP status of a failure. It is 0 when no answer came, and absent when the failure is not about HTTP. */
export function statusOf(error: unknown): number | undefined {
  const status = (error as { status?: unknown } | null)?.status;
  return typeof status === 'number' ? status : undefined;
}
