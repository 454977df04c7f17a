export function isHeaderName(name: unknown): boolean {
  return typeof name === 'string' && /^[\w!#$%&'*+.^`|~-]+$/.test(name);
}

export function isHeaderText(text: unknown): text is string {
  return typeof text === 'string' && !/[^\t -~\x80-\xff]/.test(text);
}

/** Whole origins, without a path or a wildcard. */
export function isOriginList(origins: unknown): boolean {
  return Array.isArray(origins) && origins.every((origin) => /^https?:\/\/[^/?#*\s]+\/?$/i.test(origin));
}

/** Whether a URL has the origin of one of the others. All are read from `base`. */
export function isAtOriginOf(url: string, others: readonly string[], base: string): boolean {
  try {
    const { origin } = new URL(url, base);
    return origin !== 'null' && others.some((other) => new URL(other, base).origin === origin);
  } catch {
    return false;
  }
}

/** Whether a method only reads: "safe" in RFC 9110, section 9.2.1, and in the IANA registry of methods. */
export function isSafe(method: string): boolean {
  return method === 'GET' || /^(HEAD|OPTIONS|TRACE|QUERY|SEARCH|PROPFIND|REPORT)$/.test(method);
}

/** Whether a status says that the resource is gone, or not this user's to see. */
export function isGone(status: number | undefined): boolean {
  return status === 401 || status === 403 || status === 404 || status === 410;
}

/** The query of an absolute or a relative URL. */
export function queryOfLink(link: string): URLSearchParams {
  return new URLSearchParams(/^[^?#]*\?([^#]*)/.exec(link)?.[1]);
}
