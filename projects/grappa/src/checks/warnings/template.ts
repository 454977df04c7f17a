import { Plan } from '../../request/request-plan';
import { pathOf } from '../../template/join-url';
import { MemberLog } from './member-log';

/** Finds what was meant as a variable, but goes as text. */
export function warnOfTemplate({ endpoint, options }: Plan, log: MemberLog): void {
  const sources = [options.baseUrl, options.path, endpoint.template].filter((source) => typeof source === 'string');
  for (const source of sources) {
    const [, interpolated] = /\$\{([^{}]*)\}/.exec(source) ?? [];
    if (interpolated) {
      log.warn(
        'dollar',
        `the URL has "\${${interpolated}}" in plain quotes, so the "$" is sent as text. Write {${interpolated}} for an argument, use backticks for a constant, or write %24 for a real "$".`,
      );
    }
    const [, name, rest] = /(?:^|\/):([a-z_]\w*)(-\w[\w-]*)/i.exec(pathOf(source)) ?? [];
    if (name) {
      log.warn(
        'hyphen',
        `in ":${name}${rest}" the variable ends at the hyphen, so "${rest}" is sent as text. Write {${name}${rest.replaceAll('-', '_')}}, or {${name}}${rest} if that is meant.`,
      );
    }
    const [, stray] = /(?:(?:^|\/):\w+[-.]|[?&][^=&]+=):([a-z_]\w*)/i.exec(source) ?? [];
    if (stray) {
      log.warn(
        'colon',
        `":${stray}" is sent as text, as a colon makes a variable only at the start of a path segment. Write {${stray}}, or %3A for a real colon.`,
      );
    }
  }
}
