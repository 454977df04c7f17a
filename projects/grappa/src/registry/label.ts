import { Key } from './declarations';

export function labelOf(client: object, member: Key): string {
  // esbuild renames a class that refers to itself, such as `UserService`, to `_UserService`.
  return `${client.constructor?.name.replace(/^_/, '')}.${String(member)}`;
}
