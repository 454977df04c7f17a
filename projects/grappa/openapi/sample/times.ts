/** A last word, which starts after a separator or with a capital. */
const ENDING = /(?:^|[_-])(?:date|datetime|timestamp)$|[_-](?:at|AT)$|[a-z](?:At|Date|DateTime|Timestamp|edOn)$|ed_on$/;
const WHOLE =
  /^(?:last_?)?(?:created|updated|modified|(?:create|update|creation)_?time|date_?(?:created|updated|modified))$/i;

/** Whether a text with this name holds a time. Some frameworks give it no format. */
export function looksLikeTime(name: string): boolean {
  return ENDING.test(name) || WHOLE.test(name);
}
