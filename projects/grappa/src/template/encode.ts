/** Leaves only the unreserved characters of RFC 3986, so the text cannot act as syntax anywhere in a URL. */
export function encode(text: string): string {
  return /[^\w.~-]/.test(text)
    ? encodeURIComponent(text).replace(/[!'()*]/g, (char) => '%' + char.charCodeAt(0).toString(16).toUpperCase())
    : text;
}

/** Also leaves reserved characters and existing escapes. */
export function encodeReserved(text: string): string {
  return text.replace(/%(?![\da-f]{2})|[^\w.~:/?#[\]@!$&'()*+,;=%-]+/gi, encodeURIComponent);
}
