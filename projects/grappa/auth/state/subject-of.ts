/** The `sub` of a JWT (RFC 7519). It only tells users apart, so the signature is the server's business. */
export function subjectOf(token: string | null | undefined): string | number | undefined {
  try {
    const [, payload] = token!.split('.');
    const { sub } = JSON.parse(atob(payload.replaceAll('-', '+').replaceAll('_', '/')));
    return typeof sub === 'string' || typeof sub === 'number' ? sub : undefined;
  } catch {
    return undefined;
  }
}
