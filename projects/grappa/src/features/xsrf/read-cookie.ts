/** The first cookie of this name in the text of `document.cookie`, which is the one with the longest path. */
export function readCookie(cookies: string, name: string): string | undefined {
  const value = cookies
    .split(';')
    .map((cookie) => cookie.trim())
    .find((cookie) => cookie.startsWith(`${name}=`))
    ?.slice(name.length + 1);
  try {
    return value && decodeURIComponent(value);
  } catch {
    // The server did not percent-encode it.
    return value;
  }
}
