/** Whether a body is allowed at all. Browsers would drop that of a GET or a HEAD. */
export function mayHaveBody(method: string): boolean {
  return method !== 'GET' && !/^(GET|HEAD)$/i.test(method);
}

/** Whether a body is sent without being declared. */
export function expectsBody(method: string): boolean {
  return method !== 'GET' && /^(POST|PUT|PATCH)$/i.test(method);
}
