import { GrappaError } from 'ngx-grappa';

export function isTimeout(error: unknown): boolean {
  return error instanceof GrappaError && error.code === 'timeout';
}
