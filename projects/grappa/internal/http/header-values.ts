import { HttpHeaders } from '@angular/common/http';

/** They say where a list goes on, so they have to travel with a server-rendered page. */
export const PAGING_HEADERS = ['Link', 'X-Total-Count'];

/** Angular warns when a transferred response is asked for a header by name, but not when a copy of its headers is. */
export function headerValues(headers: HttpHeaders, name: string): string[] {
  const isPresent = headers.keys().some((key) => key.toLowerCase() === name.toLowerCase());
  return (isPresent && headers.delete('').getAll(name)) || [];
}
